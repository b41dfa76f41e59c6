import type { Check, Variables } from "./check";
import { passedCheck, skipped, warning } from "./check";
import { checkJsx } from "./jsx";
import { checkPreload } from "./preload";
import { findProject } from "./project";
import { checkBun, checkNode } from "./runtime";
import { checkSolidCopies, checkSolidVersion } from "./solid";
import { checkColor, checkUnicode } from "./terminal";
import { type ProjectUse, projectUseOf } from "./usage";

const NO_PROJECT: Check = skipped(
  "project",
  "No package.json here, so no Solid, preload or JSX set-up to check",
);

const KINDS: Readonly<Record<ProjectUse["kind"], string>> = {
  agent: "A runAgent project, which sets itself up",
  rows: "A project that draws rows, and needs no Solid",
  components: "Solid components on Node, for node --import toolglow/register",
};

const earlyImport = (file: string): Check =>
  warning(
    "imports",
    `${file} loads Solid before runAgent can set it up`,
    'Import renderers from "toolglow/render". For components, start with: node --import toolglow/register',
  );

/** What a project has to set up. Only components on Bun need anything. */
export function checkSetUp(project: string, usage: ProjectUse): Check[] {
  const { kind, isOnNode, isRegistered, earlyImporter } = usage;
  if (kind === "components" && !isOnNode) return [checkPreload(project), checkJsx(project)];
  if (earlyImporter && !isRegistered) return [earlyImport(earlyImporter)];
  return [passedCheck("project", KINDS[kind])];
}

function checkProject(project: string, environment: Variables): Check[] {
  const usage = projectUseOf(project);
  return [
    usage.isOnNode ? checkNode(environment, project) : checkBun(environment),
    ...(usage.kind === "rows" ? [] : [checkSolidVersion(project), checkSolidCopies(project)]),
    ...checkSetUp(project, usage),
  ];
}

/** The project's files are read and never run: it may be a stranger's. */
export function runChecks(folder: string, environment: Variables): Check[] {
  const project = findProject(folder);
  return [
    ...(project ? checkProject(project, environment) : [checkBun(environment), NO_PROJECT]),
    checkColor(environment),
    checkUnicode(environment),
  ];
}
