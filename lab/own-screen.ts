import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Sandbox } from "./sandbox";

/** Answers what Claude Code asks at its first start. */
function skipOnboarding({ folder, project }: Sandbox): void {
  const answers = {
    hasCompletedOnboarding: true,
    hasSeenAutoDefaultNudge: true,
    customApiKeyResponses: { approved: ["dummy"] },
    projects: { [project]: { hasTrustDialogAccepted: true } },
  };
  writeFileSync(join(folder, "home/.claude.json"), JSON.stringify(answers));
}

/** The arguments that start an agent's own screen in the sandbox, after `toolglow add` with these flags. */
export function ownScreen(
  sandbox: Sandbox,
  agent: "claude" | "pi",
  parameters: string,
  addFlags = "",
): string[] {
  skipOnboarding(sandbox);
  const add = `toolglow add ${agent} ${addFlags} > /dev/null`;
  return sandbox.command(`${add} && COLORTERM=truecolor ${agent} ${parameters}`);
}
