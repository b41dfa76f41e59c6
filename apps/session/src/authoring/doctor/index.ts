import type { Check, Environment } from "./check";
import { checkJsx } from "./jsx";
import { checkPreload } from "./preload";
import { findProject } from "./project";
import { checkBun } from "./runtime";
import { checkSolidCopies, checkSolidVersion } from "./solid";
import { checkColor, checkUnicode } from "./terminal";

const NO_PROJECT: Check = {
  id: "project",
  status: "skipped",
  summary: "No package.json here, so no Solid, preload or JSX set-up to check",
};

/** The project's files are read and never run: it may be a stranger's. */
export function runChecks(folder: string, environment: Environment): Check[] {
  const project = findProject(folder);
  const setUp = project
    ? [checkSolidVersion, checkSolidCopies, checkPreload, checkJsx].map((check) => check(project))
    : [NO_PROJECT];
  return [checkBun(environment), ...setUp, checkColor(environment), checkUnicode(environment)];
}
