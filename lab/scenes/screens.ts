import type { Step } from "../model/replies";
import { claudeCommand } from "./claude";
import { call } from "./scene";

/** Runs until the test makes this file. */
const HELD = "echo begun; until [ -e release ]; do sleep 0.1; done";

const HUGE = "const line = 'of a very large file';\n".repeat(8000);

const END: Step = { text: "The end." };

const piCommand = (command: string): Step => call("bash", { command });

/** What the model plays for the agents' own screens. */
export const SCREEN_SCRIPTS: Record<string, Step[]> = {
  claudeRows: [
    claudeCommand(HELD),
    call("Read", { file_path: "a.txt" }),
    call("Edit", { file_path: "a.txt", old_string: "one", new_string: "two" }),
    claudeCommand("echo FAIL total; exit 3"),
    claudeCommand("rm a.txt"),
    call("NoSuchTool", { target: "staging" }),
    claudeCommand("sleep 1; exit 5", { run_in_background: true }),
    { ...END, wait: 2500 },
  ],
  claudeAsks: [claudeCommand("touch allowed.txt"), claudeCommand("touch refused.txt")],
  claudeLarge: [
    call("Write", { file_path: "huge.ts", content: HUGE }),
    claudeCommand("seq 5000"),
    call("Write", {
      file_path: "odd.txt",
      content: "漢字 👨‍👩‍👧 \u001b[31mred\u0007 \u202e \u{10eeee}\n",
    }),
    END,
  ],
  claudeLong: [
    ...Array.from({ length: 14 }, () => ({
      ...claudeCommand("true"),
      text: "More.\n\n".repeat(12),
    })),
    claudeCommand("sleep 2"),
    END,
  ],
  claudeLingers: [claudeCommand(HELD), END],
  piRows: [
    piCommand(HELD),
    call("read", { path: "a.txt" }),
    call("edit", { path: "a.txt", edits: [{ oldText: "one", newText: "two" }] }),
    piCommand("echo FAIL total; exit 3"),
    piCommand("rm a.txt"),
    call("NoSuchTool", { target: "staging" }),
    END,
  ],
  piLarge: [
    call("write", { path: "huge.ts", content: HUGE }),
    piCommand("seq 5000"),
    piCommand("printf '漢字 👨‍👩‍👧 ☺️ क्षि %.0s' $(seq 20)"),
    END,
  ],
  piLingers: [piCommand(HELD), END],
};
