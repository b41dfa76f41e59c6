import type { Step } from "../model/replies";
import { claudeCommand } from "./claude";
import { codexCommand, ESCALATED } from "./codex";
import { geminiCommand } from "./gemini";
import { opencodeCommand } from "./opencode";
import { type AgentName, call, SLOW } from "./scene";

const COMMANDS: Record<AgentName, (command: string) => Step> = {
  codex: (command) => codexCommand(command, { ...ESCALATED, yield_time_ms: 30_000 }),
  claude: claudeCommand,
  gemini: geminiCommand,
  opencode: opencodeCommand,
};

const patientCodexCommand = (command: string): Step =>
  codexCommand(command, { yield_time_ms: 30_000 });

const QUESTION = {
  question: "Which colour?",
  header: "Colour",
  multiSelect: false,
  options: ["Red", "Blue"].map((label) => ({ label, description: label })),
};

/** For each agent: a command to allow, one to refuse, one to cancel, and one that runs until a file is there. */
export const CONVERSATION_SCRIPTS: Record<string, Step[]> = {
  ...Object.fromEntries(
    Object.entries(COMMANDS).flatMap(([agent, run]) => [
      [`${agent}Allow`, [run("touch allowed.txt"), { text: "That is made." }]],
      [`${agent}Refuse`, [run("touch refused.txt")]],
      [`${agent}Twice`, [run("touch first"), run("touch second")]],
      [`${agent}Cancel`, [run(SLOW)]],
      [
        `${agent}Held`,
        [
          (agent === "codex" ? patientCodexCommand : run)(
            "until [ -e release ]; do sleep 0.2; done",
          ),
        ],
      ],
    ]),
  ),
  question: [call("AskUserQuestion", { questions: [QUESTION] }), { text: "Painted." }],
  plan: [
    call("EnterPlanMode", {}),
    call("Write", { file_path: "$PLAN_FILE", content: "Paint it" }),
    call("ExitPlanMode", {}),
    { text: "Planned." },
  ],
  ownTurn: [
    call("Bash", { command: "sleep 2", description: "wait", run_in_background: true }),
    { text: "It is started." },
    // Over ACP, a request of the adapter's own takes one step.
    claudeCommand(SLOW),
    claudeCommand(SLOW),
  ],
  // Codex lets a command go on after a cancel, and reports what it prints.
  codexTalking: [
    patientCodexCommand("for n in 1 2 3 4 5 6; do echo tick $n; sleep 1; done; touch over"),
  ],
  again: [{ text: "Here again." }],
  resumed: [{ text: "Still here." }],
};
