import { describe, expect, test } from "bun:test";
import type { Fields } from "../../../model/src/state";
import { callsOf, linesOf, play } from "./play";
import { claude, iso } from "./samples";

const { call, error, record, result } = claude;
const run = (...records: Fields[]) => play("claude-session", records);
const stateOf = (...records: Fields[]) => run(...records).call("a")?.state;

describe("calls", () => {
  test("a call keeps its own name and fields, and runs until its result", () => {
    const read = run(call("a", "Read", { file_path: "/x" })).call("a");
    expect([read?.tool, read?.name, read?.status]).toEqual(["read", "Read", "running"]);
    expect(read?.state.input).toEqual({ file_path: "/x", filePath: "/x" });
  });

  test("a result waits for its call, and is dropped without one", () => {
    const session = run(
      result("a", "early", undefined, { timestamp: iso(900) }),
      result("stray", "lost"),
      call("a", "Bash", { command: "ls" }, { timestamp: iso(100) }),
    );
    expect(callsOf(session).map(({ id }) => id)).toEqual(["a"]);
    expect(session.call("a")?.state).toMatchObject({
      output: "early",
      time: { start: 100, end: 900 },
    });
  });

  test.each([
    [
      "Exit code 2\nPermission denied",
      { reason: "failed", error: "exit 2", output: "Permission denied" },
    ],
    [
      "<tool_use_error>No such tool</tool_use_error>",
      { reason: "failed", error: "No such tool", output: "" },
    ],
    ["<tool_use_error>Sibling tool call errored</tool_use_error>", { reason: "cancelled" }],
    ["Permission to use Bash has been denied.", { reason: "denied" }],
    [
      "The user doesn't want to proceed. Then the user said:\nuse make",
      { reason: "denied", output: "use make" },
    ],
    ["first\nsecond", { reason: "failed", error: "first", output: "first\nsecond" }],
  ])("the error %j", (text, expected) => {
    expect(stateOf(call("a", "Bash", {}), error("a", text))).toMatchObject({
      status: "error",
      ...expected,
    });
  });

  test("an interrupted command is cancelled, though nothing flags it", () => {
    const state = stateOf(call("a", "Bash", {}), result("a", "half", { interrupted: true }));
    expect(state).toMatchObject({ status: "error", reason: "cancelled", output: "half" });
  });

  test("a reminder is dropped from the end of a result, and a mention of the tag is kept", () => {
    const text = "1\tsays <system-reminder>x</system-reminder>";
    const sent = `${text}\n\n<system-reminder>\nBe careful.\n</system-reminder>\n`;
    expect(stateOf(call("a", "Read", {}), result("a", sent))).toMatchObject({ output: text });
  });

  test("an image is described and its bytes are left out", () => {
    const image = [
      { type: "image", source: { type: "base64", media_type: "image/png", data: "QUJD" } },
    ];
    const details = { type: "image", file: { base64: "QUJD", type: "image/png", originalSize: 3 } };
    const state = stateOf(call("a", "Read", {}), result("a", image, details));
    expect(state).toMatchObject({ metadata: { mime: "image/png", bytes: 3 } });
    expect(JSON.stringify(state)).not.toContain("QUJD");
    expect(stateOf(call("a", "mcp__web__shot", {}), result("a", image))).toMatchObject({
      output: "[image]",
      metadata: { server: "web", tool: "shot" },
    });
  });

  test("an edit's diff has the file's line numbers", () => {
    const structuredPatch = [
      { oldStart: 17, oldLines: 1, newStart: 17, newLines: 1, lines: ["-a", "+b"] },
    ];
    const state = stateOf(
      call("a", "Edit", { file_path: "/x" }),
      result("a", "Done", { structuredPatch }),
    );
    expect(state).toMatchObject({
      metadata: { diff: "--- /x\n+++ /x\n@@ -17,1 +17,1 @@\n-a\n+b\n" },
    });
  });

  test("each edit of a MultiEdit is mapped", () => {
    const state = stateOf(
      call("a", "MultiEdit", { edits: [{ old_string: "a", new_string: "b" }] }),
    );
    expect(state?.input).toMatchObject({ edits: [{ oldString: "a", newString: "b" }] });
  });

  test("lines of context are not counted as matches", () => {
    const found = result("a", "1-a\n2:b\n3-c", { mode: "content", numLines: 3 });
    expect(stateOf(call("a", "Grep", { "-C": 1 }), found)).not.toHaveProperty("metadata.matches");
  });

  test("answers follow the order of the questions", () => {
    const asked = call("a", "AskUserQuestion", {
      questions: [{ question: "constructor" }, { question: "Tea?" }],
    });
    expect(stateOf(asked, result("a", "", { answers: { "Tea?": "Yes" } }))).toMatchObject({
      metadata: { answers: ["", "Yes"] },
    });
  });

  test("server tools settle inside the reply", () => {
    const session = run(
      record("assistant", [
        { type: "server_tool_use", id: "a", name: "web_search", input: { query: "q" } },
        {
          type: "web_search_tool_result",
          tool_use_id: "a",
          content: [{ title: "T", url: "u", encrypted_content: "x" }],
        },
        { type: "server_tool_use", id: "b", name: "web_fetch", input: {} },
        {
          type: "web_fetch_tool_result",
          tool_use_id: "b",
          content: { type: "web_fetch_tool_error", error_code: "gone" },
        },
      ]),
    );
    expect(session.call("a")?.state).toMatchObject({
      output: "",
      metadata: { results: [{ title: "T", url: "u" }] },
    });
    expect(session.call("b")?.state).toMatchObject({ status: "error", error: "gone" });
  });

  test("task tools each show the whole list as it then stood", () => {
    const session = run(
      call("a", "TaskCreate", { subject: "Sow" }),
      result("a", "", { task: { id: "1" } }),
      call("b", "TaskCreate", { subject: "Reap" }),
      result("b", "Task #2 created"),
      call("c", "TaskUpdate", { taskId: "1", status: "deleted" }),
      error("c", "No"),
      call("d", "TaskUpdate", { taskId: "2", status: "completed" }),
      result("d", ""),
    );
    const sow = { content: "Sow", status: "pending" };
    expect(session.call("a")?.state.input.todos).toEqual([sow]);
    expect(session.call("d")?.state.input.todos).toEqual([
      sow,
      { content: "Reap", status: "completed" },
    ]);
  });

  test("names and ids from Object.prototype are ordinary", () => {
    const odd = run(call("__proto__", "constructor", {}), result("__proto__", "ok")).call(
      "__proto__",
    );
    expect([odd?.tool, odd?.status]).toEqual(["constructor", "completed"]);
  });
});

describe("background jobs", () => {
  const launch = [
    call("a", "Bash", { command: "serve", run_in_background: true }),
    result("a", "Command running in background with ID: j1", { backgroundTaskId: "j1" }),
  ];
  const notification = record(
    "user",
    "<task-notification><task-id>j1</task-id><status>failed</status><summary>It failed with exit code 3</summary></task-notification>",
  );

  test("a job runs on after its call", () => {
    expect(run(...launch).call("a")).toMatchObject({
      tool: "background",
      state: { metadata: { job: "running" } },
    });
  });

  test("a notification ends it, in either order, and is no prompt", () => {
    for (const session of [run(...launch, notification), run(notification, ...launch)]) {
      expect(session.call("a")?.state).toMatchObject({
        status: "completed",
        metadata: { job: "failed", jobExit: 3 },
      });
      expect(linesOf(session)).toEqual([]);
    }
  });

  test("a check reports on it, and a stop stops it", () => {
    const report = "<status>completed</status>\n<exit_code>1</exit_code>\n<stdout>\nbye\n</stdout>";
    const checked = run(...launch, call("b", "BashOutput", { bash_id: "j1" }), result("b", report));
    expect(checked.call("a")?.state).toMatchObject({ metadata: { job: "failed", jobExit: 1 } });
    expect(checked.call("b")?.state).toMatchObject({
      input: { description: "check serve" },
      output: "bye",
    });
    const stop = [call("b", "TaskStop", { task_id: "j1" }), result("b", "")];
    expect(stateOf(...launch, ...stop)).toMatchObject({ metadata: { job: "stopped" } });
  });
});

describe("subagents", () => {
  const task = (id: string) => call(id, "Task", { prompt: "Look around" });
  const done = (id: string, agentId: string) => result(id, "Seen", { agentId });
  const side = (agentId: string): Fields[] => {
    const more = { isSidechain: true, agentId };
    return [
      record("user", "Look around", more),
      call(`${agentId}-call`, "Glob", {}, more),
      result(`${agentId}-call`, "x", undefined, more),
      record("assistant", "Seen", more),
    ];
  };
  const progress = {
    type: "progress",
    parentToolUseID: "a",
    data: { type: "agent_progress", message: side("g")[1] },
  };

  test.each<[string, Fields[]]>([
    ["before the result", [task("a"), ...side("g"), done("a", "g")]],
    ["while the task runs", [task("a"), ...side("g")]],
    ["after the result", [task("a"), done("a", "g"), ...side("g")]],
    ["before the task", [...side("g"), task("a")]],
    ["and its progress records", [task("a"), progress, ...side("g"), done("a", "g")]],
  ])("a side file %s", (_, records) => {
    const session = run(record("user", "Go"), ...records);
    expect(callsOf(session)).toHaveLength(2);
    expect(session.call("a")?.children.map(({ id, status }) => [id, status])).toEqual([
      ["g-call", "completed"],
    ]);
    expect(linesOf(session)).toEqual(["user: Go"]);
  });

  test("tasks with the same prompt get their own calls", () => {
    const session = run(
      task("a"),
      task("b"),
      ...side("h"),
      ...side("g"),
      done("b", "h"),
      done("a", "g"),
    );
    expect([session.call("g-call")?.parent?.id, session.call("h-call")?.parent?.id]).toEqual([
      "a",
      "b",
    ]);
  });

  test("a late side file stays with its task while a retry runs, and a resumed agent moves to the new one", () => {
    const retried = run(task("a"), done("a", "g"), task("b"), ...side("g"));
    expect(retried.call("g-call")?.parent?.id).toBe("a");
    const resumed = run(
      task("a"),
      done("a", "g"),
      call("b", "Task", { resume: "g" }),
      ...side("g"),
    );
    expect(resumed.call("g-call")?.parent?.id).toBe("b");
  });

  test("an old sidechain is followed by its record ids", () => {
    const session = run(
      task("a"),
      record("user", "Look around", { isSidechain: true, uuid: "1", parentUuid: null }),
      call("b", "LS", {}, { isSidechain: true, uuid: "2", parentUuid: "1" }),
    );
    expect(session.call("b")?.parent?.id).toBe("a");
  });

  test("a side file on its own shows its text", () => {
    expect(linesOf(run(...side("g")))).toEqual(["user: Look around", "assistant: Seen"]);
  });
});

describe("the conversation", () => {
  test("only what the user typed is a prompt, and only once", () => {
    const typed = record("user", "<system-reminder>Hush</system-reminder>\nHello", { uuid: "1" });
    const session = run(
      record("user", "Skill text", { isMeta: true }),
      record("user", "So far", { isCompactSummary: true }),
      record("user", "<local-command-stdout>ok</local-command-stdout>"),
      record("user", "<command-name>/review</command-name><command-args>12</command-args>"),
      typed,
      typed,
      { type: "attachment", attachment: { type: "queued_command", prompt: "And tests" } },
      record("user", "[Request interrupted by user]"),
    );
    expect(linesOf(session)).toEqual([
      "info: ok",
      "user: /review 12",
      "user: Hello",
      "user: And tests",
      "warning: Interrupted by the user.",
    ]);
  });

  test("a reply's usage counts once, at its largest", () => {
    const reply = (output_tokens: number) => ({
      type: "assistant",
      message: {
        id: "m",
        content: [],
        usage: { input_tokens: 2, cache_read_input_tokens: 8, output_tokens },
      },
    });
    expect(run(reply(1), reply(1), reply(30)).usage).toEqual({ input: 10, cached: 8, output: 30 });
  });

  test("the user's own title outranks a generated one", () => {
    expect(
      run({ type: "custom-title", customTitle: "Mine" }, { type: "ai-title", aiTitle: "Its" })
        .title,
    ).toBe("Mine");
  });
});
