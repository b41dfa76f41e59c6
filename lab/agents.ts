import type { Scene } from "./scenes/scene";

export type Setting = Pick<Scene, "agent" | "rules" | "model">;

/** The shell commands that run an agent on a prompt with its output piped, and that start it for a host. */
export function commandsOf(
  { agent, rules, model }: Setting,
  prompt = "",
): { piped: string; hosted: string } {
  switch (agent) {
    case "codex":
      return {
        piped: `codex exec --json ${rules ? "" : "-s danger-full-access"} ${model ? `-m ${model}` : ""} ${prompt}`,
        hosted: `env INITIAL_AGENT_MODE=${rules ? "read-only" : "agent-full-access"} ${model ? `CODEX_CONFIG='{"model":"${model}"}'` : ""} codex-acp`,
      };
    case "claude":
      return {
        piped: `claude -p ${prompt} --output-format stream-json --verbose`,
        // The adapter needs a newer Node than the oldest that toolglow runs on.
        hosted: "bun $(readlink -f $(which claude-agent-acp))",
      };
    case "gemini": {
      const gemini = `gemini -m gemini-2.5-pro ${rules ? "" : "--yolo"}`;
      return {
        piped: `${gemini} -p ${prompt} --output-format stream-json`,
        hosted: `${gemini} --acp`,
      };
    }
    case "opencode": {
      const opencode = `env ${rules ? `OPENCODE_PERMISSION='{"bash":"ask"}'` : ""} opencode`;
      return { piped: `${opencode} run --format json ${prompt}`, hosted: `${opencode} acp` };
    }
  }
}

/** Claude Code takes its rules from a file, however it is started. */
export function settingFiles({ rules }: Pick<Setting, "rules">): Record<string, unknown> {
  const permissions = rules ?? { allow: ["Bash", "Agent", "Workflow", "Read", "Edit", "Write"] };
  return {
    "home/.claude/settings.json": { permissions: { defaultMode: "default", ...permissions } },
  };
}
