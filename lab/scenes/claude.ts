import type { Step } from "../model/replies";
import { call, REFUSALS, type Scene, SLOW } from "./scene";

export const claudeCommand = (command: string, more = {}): Step =>
  call("Bash", { command, description: "run", ...more });

const agent = (description: string, prompt: string, more = {}): Step =>
  call("Agent", { description, prompt, subagent_type: "general-purpose", ...more });

const WORKFLOW =
  "export const meta = { name: 'w', description: 'demo' };\nawait agent('SCENE:claudeChild');\nthrow new Error('boom');";

export const CLAUDE_CHILDREN = {
  claudeChild: [claudeCommand("echo child; exit 2"), { text: "child done" }],
  refusedToo: REFUSALS,
};

export const CLAUDE_SCENES: Record<string, Scene> = {
  claude: {
    agent: "claude",
    rules: { allow: ["Bash(echo:*)", "Bash(exit:*)", "Bash(sleep:*)"], deny: ["Bash(rm:*)"] },
    steps: [
      claudeCommand("echo FAIL total; exit 3"),
      claudeCommand("touch denied.txt"),
      call("Write", { file_path: "../outside.txt", content: "x" }),
      claudeCommand("echo $(date) > b.txt"),
      claudeCommand("rm a.txt"),
      claudeCommand("sleep 1; exit 5", { run_in_background: true }),
      claudeCommand("echo slow; sleep 4; exit 6", { timeout: 1000 }),
      { wait: 4500, text: "Done." },
    ],
    truths: [
      { call: /echo FAIL total/, is: "failed", shows: "exit 3\n    FAIL total" },
      ...[/touch denied/, /outside\.txt/, /echo \$\(date\)/, /rm a\.txt/].map(
        (line) => ({ call: line, is: "denied" }) as const,
      ),
      { call: /exit 5/, is: "failed" },
      { call: /echo slow/, is: "failed" },
    ],
  },
  claudeFiles: {
    agent: "claude",
    steps: [
      call("Read", { file_path: "missing.txt" }),
      call("Read", { file_path: "a.txt" }),
      call("Edit", { file_path: "a.txt", old_string: "three", new_string: "four" }),
      call("NoSuchTool", {}),
      claudeCommand("echo 'Exit code 1'; echo 'The user doesn'\\''t want to proceed'"),
      claudeCommand("sleep 1", { run_in_background: true }),
      { wait: 2500, text: "Done." },
    ],
    truths: [
      { call: /missing\.txt/, is: "failed", shows: "does not exist" },
      { call: /read +a\.txt/, is: "completed" },
      { call: /edit +a\.txt/, is: "failed", shows: "not found" },
      { call: /NoSuchTool/, is: "failed" },
      { call: /echo 'Exit code 1'/, is: "completed" },
      { call: /sleep 1/, is: "completed" },
    ],
  },
  claudeAgents: {
    agent: "claude",
    steps: [
      agent("first helper", "SCENE:claudeChild", { run_in_background: false }),
      agent("second helper", "SCENE:refused", { run_in_background: false }),
      agent("third helper", "SCENE:refusedToo"),
      { wait: 3000, text: "Done." },
    ],
    truths: [
      { call: /first helper/, is: "completed" },
      { call: /task > bash +echo child/, is: "failed", shows: "exit 2" },
      { call: /second helper/, is: "failed", shows: "mock error" },
      { call: /third helper/, is: "failed" },
    ],
  },
  claudeWorkflow: {
    agent: "claude",
    steps: [call("Workflow", { script: WORKFLOW }), { wait: 5000, text: "Done." }],
    truths: [{ call: /task|Workflow/, is: "failed", shows: "boom" }],
  },
  claudeSlow: {
    agent: "claude",
    isInterrupted: true,
    steps: [claudeCommand(SLOW)],
    truths: [{ call: /sleep 25/, is: "cancelled" }],
  },
};
