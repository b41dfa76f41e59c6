import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { version } from "../../../../package.json";
import type { Parts } from "./parts.prebuilt";

/** Texts by their paths within a folder. */
export type HostFiles = Readonly<Record<string, string>>;

/** An agent whose own screen can draw with toolglow. */
export type HostAgent = {
  name: "claude" | "pi";
  title: string;
  /** The folder that holds all that we write. The agent loads it with no change to a setting. */
  folder(): string;
  /** What to write there. `kit` is the bundle with the user's plugins in it. */
  files(parts: Parts, kit: string): HostFiles;
};

/** Not `toolglow`, which is where a user of Claude Code keeps the skill for writing renderers. */
const FOLDER = "toolglow-rows";

const homeOf = (variable: string, usual: string): string =>
  resolve(process.env[variable] || join(homedir(), usual));

const json = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`;

export const HOSTS: Readonly<Record<HostAgent["name"], HostAgent>> = {
  claude: {
    name: "claude",
    title: "Claude Code",
    folder: () => join(homeOf("CLAUDE_CONFIG_DIR", ".claude"), "skills", FOLDER),
    files: ({ claudeHooks }, kit) => ({
      "hooks/kit.mjs": kit,
      "hooks/row.mjs": `import { drawMovingCall } from "./kit.mjs";\n\nexport default drawMovingCall;\n`,
      "hooks/register.mjs": claudeHooks,
      "hooks/hooks.json": json({ modules: ["./register.mjs"] }),
      ".claude-plugin/plugin.json": json({
        name: FOLDER,
        version,
        description: "Draws tool calls with toolglow",
      }),
    }),
  },
  pi: {
    name: "pi",
    title: "pi",
    folder: () => join(homeOf("PI_CODING_AGENT_DIR", ".pi/agent"), "extensions", FOLDER),
    files: ({ piEntry }, kit) => ({ "kit.mjs": kit, "index.js": piEntry }),
  },
};
