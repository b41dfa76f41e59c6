import type { Step } from "../model/replies";
import { call, REFUSALS, type Scene, SLOW } from "./scene";

const run = (cmd: string, more = {}): string =>
  `tools.exec_command(${JSON.stringify({ cmd, ...more })})`;

/** Codex's default models call their tools from a script. */
export const codexCommand = (cmd: string, more = {}): Step =>
  call("exec", `text(await ${run(cmd, more)})`);

export const codexPatch = (body: string): Step =>
  call(
    "exec",
    `text(await tools.apply_patch(${JSON.stringify(`*** Begin Patch\n${body}\n*** End Patch`)}))`,
  );

const update = (file: string): Step => codexPatch(`*** Update File: ${file}\n@@\n-one\n+two`);
const direct = (cmd: string, more = {}): Step => call("exec_command", { cmd, ...more });
export const ESCALATED = { sandbox_permissions: "require_escalated", justification: "may I?" };
const UNREPORTED = { piped: "absent", hosted: "absent" } as const;
const SANDBOXED = { allow: [], deny: [] };

export const CODEX_CHILDREN = { codexChild: [codexCommand("echo child; exit 2"), ...REFUSALS] };

export const CODEX_SCENES: Record<string, Scene> = {
  codex: {
    agent: "codex",
    steps: [
      codexCommand("echo FAIL total; exit 3"),
      update("a.txt"),
      update("missing.txt"),
      call("exec", 'throw new Error("boom")'),
      codexCommand("sleep 2; echo late; exit 4", { yield_time_ms: 300 }),
      call("sleep", { duration_ms: 2500 }, "clock"),
    ],
    truths: [
      { call: /echo FAIL total/, is: "failed", shows: "exit 3\n    FAIL total" },
      { call: /(patch|edit) +\S*a\.txt/, is: "completed" },
      { call: /missing\.txt/, is: "failed", ...UNREPORTED },
      { call: /boom/, is: "failed", ...UNREPORTED },
      { call: /echo late/, is: "failed", shows: "exit 4" },
      { call: /^\w+ +sleep +\d/, is: "completed", ...UNREPORTED },
    ],
  },
  codexSeveral: {
    agent: "codex",
    steps: [
      call(
        "exec",
        `await ${run("echo fine")}; await ${run("echo broken; exit 7")}; text("all good")`,
      ),
      codexCommand("printf 'Script failed\\nProcess exited with code 1\\n'"),
      codexCommand("(echo '1 failed in 0.1s'; exit 1) | tail -1"),
    ],
    truths: [
      { call: /script/, is: "failed", shows: "1 of 2 calls failed", ...UNREPORTED },
      { call: /bash +echo fine/, is: "completed" },
      { call: /bash +echo broken/, is: "failed", shows: "exit 7\n    broken" },
      { call: /printf/, is: "completed" },
      { call: /tail -1/, is: "completed", shows: "output ends in failure" },
    ],
  },
  codexDenied: {
    agent: "codex",
    rules: SANDBOXED,
    steps: [codexCommand("touch b.txt", ESCALATED)],
    truths: [{ call: /touch b\.txt/, is: "denied" }],
  },
  codexCell: {
    agent: "codex",
    steps: [
      call("exec", `// @exec: {"yield_time_ms": 500}\ntext(await ${run("sleep 2; exit 9")})`),
      call("wait", { cell_id: "1", yield_time_ms: 5000 }),
    ],
    truths: [
      { call: /(?<!for )sleep 2; exit 9/, is: "failed", shows: "exit 9" },
      { call: /^\w+ +wait/, is: "completed", ...UNREPORTED },
    ],
  },
  codexAgent: {
    agent: "codex",
    steps: [
      call(
        "spawn_agent",
        { task_name: "helper", message: "SCENE:codexChild", fork_turns: "none" },
        "collaboration",
      ),
      call("wait_agent", { timeout_ms: 10_000 }, "collaboration"),
    ],
    truths: [
      { call: /task .*helper/, is: "failed", piped: "absent", hosted: "ended" },
      { call: /wait/, is: "completed" },
    ],
  },
  codexDirect: {
    agent: "codex",
    model: "gpt-5.5",
    steps: [
      direct("echo FAIL total; exit 3"),
      call("view_image", { path: "missing.png" }),
      call("update_plan", { plan: [{ step: "a", status: "bad" }] }),
      call("request_user_input", { questions: [] }),
      call("write_stdin", { session_id: 999 }),
      direct("ls", { workdir: "/missing" }),
      call("apply_patch", "garbage"),
    ],
    truths: [
      { call: /echo FAIL total/, is: "failed", shows: "exit 3\n    FAIL total" },
      { call: /bash +ls/, is: "failed", hosted: "absent" },
      ...[/missing\.png/, /todo/, /ask/, /999/, /patch/].map(
        (line) => ({ call: line, is: "failed", ...UNREPORTED }) as const,
      ),
    ],
  },
  codexDirectDenied: {
    agent: "codex",
    model: "gpt-5.5",
    rules: SANDBOXED,
    steps: [direct("touch b.txt", ESCALATED)],
    truths: [{ call: /touch b\.txt/, is: "denied" }],
  },
  codexRefused: { agent: "codex", steps: REFUSALS, truths: [], says: "mock error" },
  codexSlow: {
    agent: "codex",
    isInterrupted: true,
    steps: [codexCommand(SLOW, { yield_time_ms: 30_000 })],
    truths: [{ call: /sleep 25/, is: "cancelled", piped: "unfinished" }],
  },
};
