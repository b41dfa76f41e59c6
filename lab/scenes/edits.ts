import type { Step } from "../model/replies";
import { codexPatch } from "./codex";
import { type AgentName, call } from "./scene";

/** Indented throughout, with tabs and with spaces, as some agents' own diffs lose either. */
export const EDITED_FILE = `class Shop:
${Array.from({ length: 12 }, (_, line) => `    price_${line} = ${line}\n`).join("")}${Array.from({ length: 12 }, (_, line) => `\tstock_${line} = ${line}\n`).join("")}end`;

const REPLACEMENTS = [
  ["price_6 = 6", "price_6 = 60"],
  ["stock_5 = 5", "stock_5 = 50\n\tspare = 1"],
  ["price_6 = 60", "price_6 = 6"],
  ["no such line", "never"],
  ["price_7 = 7", "price_7 = 70"],
] as const;

const NEW_FILE = "north\nsouth\n";
const lineOf = (text: string): string => (text.startsWith("stock") ? "\t" : "    ") + text;

const TOOLS: Record<AgentName, { read?: Step; edit(from: string, to: string): Step; write: Step }> =
  {
    claude: {
      read: call("Read", { file_path: "shop.py" }),
      edit: (from, to) => call("Edit", { file_path: "shop.py", old_string: from, new_string: to }),
      write: call("Write", { file_path: "docs/new list.txt", content: NEW_FILE }),
    },
    codex: {
      edit: (from, to) =>
        codexPatch(
          `*** Update File: shop.py\n@@\n-${lineOf(from)}\n+${lineOf(to).replace("\n", "\n+")}`,
        ),
      write: codexPatch("*** Add File: docs/new list.txt\n+north\n+south"),
    },
    gemini: {
      edit: (from, to) =>
        call("replace", {
          file_path: "shop.py",
          old_string: from,
          new_string: to,
          instruction: "x",
        }),
      write: call("write_file", { file_path: "docs/new list.txt", content: NEW_FILE }),
    },
    opencode: {
      read: call("read", { filePath: "shop.py" }),
      edit: (from, to) => call("edit", { filePath: "shop.py", oldString: from, newString: to }),
      write: call("write", { filePath: "docs/new list.txt", content: NEW_FILE }),
    },
  };

/** For each agent: five edits of one file, of which one is undone and one fails, and a new file. */
export const EDIT_SCRIPTS: Record<string, Step[]> = Object.fromEntries(
  Object.entries(TOOLS).map(([agent, { read, edit, write }]) => [
    `${agent}Edits`,
    [...(read ? [read] : []), ...REPLACEMENTS.map(([from, to]) => edit(from, to)), write],
  ]),
);
