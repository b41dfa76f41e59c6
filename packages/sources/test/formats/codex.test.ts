import { describe, expect, test } from "bun:test";
import type { Fields } from "../../../model/src/state";
import { durationOf } from "../../../model/src/state";
import { callsOf, linesOf, play } from "./play";
import { codex } from "./samples";

const { call, completed, event, item, output } = codex;

describe("codex-rollout", () => {
  const run = (...records: Fields[]) => play("codex-rollout", records);
  const stateOf = (...records: Fields[]) => run(...records).call("a")?.state;
  const command = call("a", "exec_command", { cmd: "make" });
  const slow = output(
    "a",
    "Wall time: 1 seconds\nProcess running with session ID 7\nOutput:\n",
    1000,
  );

  test.each([
    [
      "Exit code: 2\nWall time: 1 seconds\nOutput:\nno",
      { status: "error", error: "exit 2", output: "no" },
    ],
    [
      '{"output":"no","metadata":{"exit_code":1}}',
      { status: "error", error: "exit 1", output: "no" },
    ],
    [
      "Process exited with code 0\nOutput:\nExit code: 1\n",
      { status: "completed", output: "Exit code: 1\n" },
    ],
    ["Process exited with code 0\nOutput:\naborted", { status: "completed" }],
    ["Exit code: 1\nis a line of this file", { status: "completed" }],
    ["Wall time: 2 seconds\naborted by user", { reason: "cancelled", error: "aborted by user" }],
    ["exec command rejected by user", { reason: "denied" }],
    ["collab spawn failed: busy", { reason: "failed" }],
  ])("the output %j", (text, expected) => {
    expect(stateOf(command, output("a", text))).toMatchObject(expected);
  });

  test("a slow command is a job, and its late failure makes it an error", () => {
    expect(stateOf(command, slow)).toMatchObject({
      status: "completed",
      metadata: { job: "running" },
    });
    const end = event({
      type: "exec_command_end",
      call_id: "a",
      exit_code: 2,
      aggregated_output: "all",
    });
    expect(stateOf(command, slow, end)).toMatchObject({
      error: "exit 2",
      output: "all",
      metadata: { job: "failed" },
    });
  });

  test("write_stdin names the command it waits for, and ends its job", () => {
    const wait = [
      call("b", "write_stdin", { session_id: 7 }),
      output("b", "Process exited with code 0\nOutput:\n"),
    ];
    const session = run(command, slow, ...wait);
    expect(session.call("b")?.state).toMatchObject({
      input: { description: "(wait for) make" },
      metadata: { poll: { command: "make" } },
    });
    expect(session.call("a")?.state).toMatchObject({ metadata: { job: "completed", jobExit: 0 } });
  });

  test("a call written together with its result is timed only by the result's own figure", () => {
    const durations = [0, 0.4].map((duration_seconds) => {
      const text = JSON.stringify({ output: "", metadata: { exit_code: 0, duration_seconds } });
      const state = stateOf(call("a", "shell", {}, 5000), output("a", text, 5000));
      return state && durationOf(state);
    });
    expect(durations).toEqual([undefined, 400]);
  });

  test("a heredoc is a patch only where the command does nothing else", () => {
    const patchText = "*** Begin Patch\n*** Delete File: x\n*** End Patch";
    const shell = (rest: string) =>
      run(
        call("a", "shell", {
          command: ["bash", "-lc", `apply_patch <<'EOF'\n${patchText}\nEOF${rest}`],
        }),
      ).call("a");
    expect(shell("\n")).toMatchObject({
      tool: "patch",
      name: "shell",
      state: { input: { patchText } },
    });
    expect(shell("\nrm y")?.tool).toBe("bash");
  });

  test("a patch is running though its status says completed, and gets its diff from the event", () => {
    const patch = item({
      type: "custom_tool_call",
      call_id: "a",
      name: "apply_patch",
      status: "completed",
      input: "p",
    });
    expect(stateOf(patch)).toMatchObject({ status: "running", input: { patchText: "p" } });
    const changes = { "/new": { type: "add", content: "hi\n" } };
    expect(
      stateOf(patch, event({ type: "patch_apply_end", call_id: "a", success: true, changes })),
    ).toMatchObject({
      metadata: { diff: "--- /dev/null\n+++ /new\n@@ -0,0 +1,1 @@\n+hi\n" },
    });
  });

  test("an MCP error outranks the plain output that follows it", () => {
    const invocation = { server: "docs", tool: "find" };
    const end = event({
      type: "mcp_tool_call_end",
      call_id: "a",
      invocation,
      result: { Err: "down" },
    });
    expect(run(call("a", "find", {}), end, output("a", "err")).call("a")).toMatchObject({
      tool: "mcp",
      state: { status: "error", error: "down", metadata: invocation },
    });
  });

  test("a spawned agent is a job until a wait reports on it", () => {
    const state = stateOf(
      call("a", "spawn_agent", { message: "Count\nthe files" }),
      output("a", '{"agent_id":"g"}'),
      call("b", "wait_agent", { targets: ["g"] }),
      output("b", '{"status":{"g":{"completed":"Nine"}}}'),
    );
    expect(state).toMatchObject({
      input: { description: "Count" },
      output: "Nine",
      metadata: { job: "completed" },
    });
  });

  test("web calls without an id count once each", () => {
    const search = item({
      type: "web_search_call",
      status: "completed",
      action: { type: "open_page", url: "u" },
    });
    expect(callsOf(run(search, search)).map(({ tool }) => tool)).toEqual(["webfetch", "webfetch"]);
  });

  test("text shows once, without injected context", () => {
    const reply = item({
      type: "message",
      role: "assistant",
      content: [{ type: "output_text", text: "Done" }],
    });
    const session = run(
      item({
        type: "message",
        role: "user",
        content: [{ type: "input_text", text: "<environment_context>" }],
      }),
      event({ type: "user_message", message: "# Open tabs\n\n## My request for Codex:\nFix it" }),
      event({ type: "agent_message", message: "Done" }),
      reply,
      event({
        type: "item_completed",
        item: { type: "UserMessage", content: [{ type: "text", text: "Again" }] },
      }),
      reply,
    );
    expect(linesOf(session)).toEqual([
      "user: Fix it",
      "assistant: Done",
      "user: Again",
      "assistant: Done",
    ]);
  });
});

describe("codex-exec", () => {
  const run = (...records: Fields[]) => play("codex-exec", records);
  const thread = { type: "thread.started" };
  const command = (more: Fields) => completed({ id: "item_0", type: "command_execution", ...more });

  test("ids start afresh in each thread, and nothing is timed", () => {
    const session = run(
      thread,
      command({ command: "/bin/zsh -lc 'ls'" }),
      thread,
      command({ status: "declined" }),
    );
    expect(callsOf(session).map(({ state }) => state)).toMatchObject([
      { status: "completed", input: { command: "ls" }, time: undefined },
      { status: "error", reason: "denied" },
    ]);
  });

  test("a todo list stays open until its item completes", () => {
    const list = { id: "1", type: "todo_list", items: [{ text: "Sow", completed: true }] };
    expect(
      callsOf(run({ type: "item.updated", item: list }, { type: "turn.completed" }))[0]?.state,
    ).toMatchObject({
      status: "running",
      input: { todos: [{ content: "Sow", status: "completed" }] },
    });
  });

  test("an unknown item is a generic call, and an error item is a warning", () => {
    const session = run(
      completed({ id: "1", type: "dance", step: 2 }),
      completed({ type: "error", message: "Hm" }),
    );
    expect(callsOf(session).map(({ name, state }) => [name, state.input])).toEqual([
      ["dance", { step: 2 }],
    ]);
    expect(linesOf(session)).toEqual(["warning: Hm"]);
  });
});
