import { existsSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { engines } from "../../../../../package.json";
import type { Check, Variables } from "./check";
import { failedCheck, passedCheck, warning } from "./check";
import { findPackage } from "./project";

const OLDEST = engines.bun.replace(">=", "");

/** The first that has `module.register`. */
const OLDEST_NODE = "20.6.0";

/** A relative entry of PATH would run a file of the project's. */
function onPath(program: string, environment: Variables): string | null {
  const PATH = (environment.PATH ?? "").split(delimiter).filter(isAbsolute).join(delimiter);
  return PATH ? Bun.which(program, { PATH }) : null;
}

const versionOf = (program: string): string =>
  Bun.spawnSync([program, "--version"]).stdout.toString().trim().replace(/^v/, "");

const isOlder = (version: string, than: string): boolean =>
  Bun.semver.order(version.replace(/-.*/, ""), than) < 0;

export function checkNode(environment: Variables, project: string): Check {
  const id = "node";
  const node = onPath("node", environment);
  const version = node ? versionOf(node) : "";
  const fix = `Install Node ${OLDEST_NODE} or later.`;
  if (!/^\d+\.\d+\.\d+/.test(version)) return failedCheck(id, "No Node on PATH runs", fix);
  if (isOlder(version, OLDEST_NODE))
    return failedCheck(id, `Node ${version} is older than ${OLDEST_NODE}`, fix);
  const installed = findPackage("toolglow", project);
  if (installed && !existsSync(join(installed, "dist/agent.js"))) {
    return failedCheck(
      id,
      "toolglow is installed as source, which only Bun runs",
      "Install the tarball that npm pack makes in a clone.",
    );
  }
  return passedCheck(id, `Node ${version}`);
}

/** The command finds a Bun for itself. The one on PATH is what runs a project and its tests. */
export function checkBun(environment: Variables): Check {
  const id = "bun";
  const bun = onPath("bun", environment);
  if (!bun) {
    const summary = `Bun is not on PATH, so this command runs on a Bun ${Bun.version} of its own`;
    return warning(id, summary, "To run a project or its tests: npm install -g bun");
  }
  const version = versionOf(bun);
  if (!/^\d+\.\d+\.\d+/.test(version)) {
    return failedCheck(id, `${bun} does not run`, "Install it again: npm install -g bun");
  }
  if (isOlder(version, OLDEST))
    return failedCheck(id, `Bun ${version} is older than ${OLDEST}`, "Run: bun upgrade");
  return passedCheck(id, `Bun ${version}`);
}
