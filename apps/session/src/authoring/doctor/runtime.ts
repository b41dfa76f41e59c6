import { delimiter, isAbsolute } from "node:path";
import { engines } from "../../../../../package.json";
import type { Check, Environment } from "./check";

const OLDEST = engines.bun.replace(">=", "");

/** The command finds a Bun for itself. The one on PATH is what runs a project and its tests. */
export function checkBun(environment: Environment): Check {
  const id = "bun";
  const PATH = (environment.PATH ?? "").split(delimiter).filter(isAbsolute).join(delimiter);
  const bun = PATH && Bun.which("bun", { PATH });
  if (!bun) {
    const summary = `Bun is not on PATH, so this command runs on a Bun ${Bun.version} of its own`;
    return {
      id,
      status: "warning",
      summary,
      fix: "To run a project or its tests: npm install -g bun",
    };
  }
  const version = Bun.spawnSync([bun, "--version"]).stdout.toString().trim();
  if (!/^\d+\.\d+\.\d+/.test(version)) {
    return {
      id,
      status: "failed",
      summary: `${bun} does not run`,
      fix: "Install it again: npm install -g bun",
    };
  }
  return Bun.semver.order(version.replace(/-.*/, ""), OLDEST) >= 0
    ? { id, status: "ok", summary: `Bun ${version}` }
    : {
        id,
        status: "failed",
        summary: `Bun ${version} is older than ${OLDEST}`,
        fix: "Run: bun upgrade",
      };
}
