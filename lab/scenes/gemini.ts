import type { Step } from "../model/replies";
import { call, type Scene, SLOW } from "./scene";

export const geminiCommand = (command: string): Step =>
  call("run_shell_command", { command, description: "run" });

const UNTOLD = { piped: "ended", hosted: "ended" } as const;

export const GEMINI_SCENES: Record<string, Scene> = {
  gemini: {
    agent: "gemini",
    steps: [
      geminiCommand("echo FAIL total; exit 3"),
      geminiCommand("exit 4"),
      geminiCommand("kill -9 $$"),
      geminiCommand("echo fine"),
      call("read_file", { file_path: "missing.txt" }),
      call("replace", {
        file_path: "a.txt",
        old_string: "one",
        new_string: "two",
        instruction: "x",
      }),
      call("invoke_agent", { agent_name: "generalist", prompt: "SCENE:refused" }),
    ],
    truths: [
      { call: /echo FAIL total/, is: "failed", shows: "\n    FAIL total", ...UNTOLD },
      { call: /bash +exit 4/, is: "failed", hosted: "ended" },
      { call: /kill -9/, is: "failed", hosted: "ended" },
      { call: /echo fine/, is: "completed", ...UNTOLD },
      { call: /missing\.txt/, is: "failed" },
      { call: /edit +a\.txt/, is: "completed" },
      { call: /task/, is: "failed", ...UNTOLD },
    ],
  },
  geminiSlow: {
    agent: "gemini",
    isInterrupted: true,
    steps: [geminiCommand(SLOW)],
    truths: [{ call: /sleep 25/, is: "cancelled", piped: "unfinished", saved: "unfinished" }],
  },
};
