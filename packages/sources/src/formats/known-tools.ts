import { CLAUDE_TOOLS } from "./claude/tools";
import { CODEX_TOOLS } from "./codex/tools";
import { GEMINI_TOOLS } from "./gemini/tools";
import { OPENCODE_TOOLS } from "./opencode/tools";
import type { ToolNames } from "./shared";
import { toolNames } from "./shared";

const COMMON = toolNames({
  read: ["readFile"],
  write: ["writeFile"],
  edit: ["editFile", "edit_file"],
  webfetch: ["webFetch"],
  websearch: ["webSearch"],
});

/** Names that are too common to mean one thing, and those whose built-in needs what only their own adapter tracks. */
const UNCLEAR =
  /^(?:wait|replace|question|batch|send_input|write_stdin|Monitor|Workflow|Kill\w+|\w+Output\w*|Task[A-Z]\w+)$/;

/** For sources that any agent can stand behind: the names of all the agents here, and some common ones. */
export const KNOWN_TOOLS: ToolNames = new Map(
  [...CLAUDE_TOOLS, ...CODEX_TOOLS, ...GEMINI_TOOLS, ...OPENCODE_TOOLS, ...COMMON].filter(
    ([name]) => !UNCLEAR.test(name),
  ),
);
