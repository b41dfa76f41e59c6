import { expect, test } from "bun:test";
import type { Fields } from "../../../model/src/state";
import { callsOf, linesOf, play } from "./play";
import { acp } from "./samples";

const { answer, ask, prompt, response, update } = acp;
const run = (...records: Fields[]) => play("acp", records);
const begin = (fields: Fields) => update("tool_call", { toolCallId: "a", ...fields });
const change = (fields: Fields) => update("tool_call_update", { toolCallId: "a", ...fields });
const text = (words: string) => ({ type: "text", text: words });
const printed = (words: string) => [{ type: "content", content: text(words) }];
const removal = [
  begin({ title: "bash" }),
  ask(0, { toolCallId: "a", rawInput: { command: "rm x" } }),
];

test("a call keeps its first title as its name, and output replaces output", () => {
  const call = run(
    begin({ title: "Run it", kind: "execute" }),
    change({
      title: "ls",
      status: "in_progress",
      rawInput: { command: ["sh", "-c", "ls"] },
      content: printed("a\n"),
    }),
    change({ content: printed("a\nb\n") }),
  ).call("a");
  expect(call).toMatchObject({
    tool: "bash",
    name: "Run it",
    state: { input: { command: "ls" }, output: "a\nb\n" },
  });
});

test("a completed command with an exit code is an error, also when its result comes first", () => {
  const result = change({ status: "completed", rawOutput: { metadata: { exit: 4 } } });
  expect(run(result, begin({ title: "bash" })).call("a")?.state).toMatchObject({
    status: "error",
    error: "exit 4",
  });
  expect(callsOf(run(result))).toEqual([]);
});

test("what is being approved stays in view and unchanged until the answer", () => {
  const call = run(...removal, change({ status: "in_progress", rawInput: { command: "ls" } })).call(
    "a",
  );
  expect(call?.permission?.options?.map(({ id }) => id)).toEqual(["yes", "no"]);
  expect(call?.state).toMatchObject({ status: "pending", input: { command: "rm x" } });
  expect(run(...removal, answer(0, "yes")).call("a")).toMatchObject({
    status: "running",
    permission: undefined,
  });
});

test("a request's diffs reach the input, whatever the tool", () => {
  const diff = (path: string) => ({ type: "diff", path, oldText: "k\na\n", newText: "k\nb\n" });
  const inputOf = (title: string, ...content: Fields[]) =>
    run(ask(0, { toolCallId: "a", title, content })).call("a")?.state.input;
  expect(inputOf("Edit x", diff("x"))).toEqual({
    filePath: "x",
    oldString: "k\na\n",
    newString: "k\nb\n",
  });
  expect(inputOf("Edit both", diff("x"), diff("y"))?.patchText).toContain(
    "*** Update File: y\n@@\n-a\n+b",
  );
  expect(inputOf("bash", diff("x"))?.patchText).toContain("*** Update File: x");
});

test("a request's text is part of the question, and a generic call's raw result is its output", () => {
  const asked = ask(0, { toolCallId: "a", title: "Deploy", content: printed("To production") });
  expect(run(asked).call("a")?.permission?.title).toBe("Deploy\nTo production");
  const done = run(
    asked,
    answer(0, "yes"),
    change({ status: "completed", rawOutput: { live: true } }),
  );
  expect(done.call("a")?.state).toMatchObject({ output: '{"live":true}' });
});

test("a rejected call never runs, and is denied whether or not the agent reports on it", () => {
  const rejected = [
    prompt(0, "Go"),
    ...removal,
    answer(0, "no"),
    change({ status: "in_progress" }),
  ];
  expect(run(...rejected).call("a")?.status).toBe("pending");
  for (const last of [change({ status: "failed" }), response(0, { stopReason: "end_turn" })]) {
    expect(run(...rejected, last).call("a")?.state).toMatchObject({
      status: "error",
      reason: "denied",
    });
  }
});

test("the end of a turn leaves no call open", () => {
  const stop = (stopReason: string) =>
    run(prompt(1, "Go"), begin({ title: "bash" }), response(1, { stopReason }));
  expect(stop("cancelled").call("a")?.state).toMatchObject({ reason: "cancelled" });
  expect(stop("end_turn").call("a")?.state).toMatchObject({ reason: "unfinished" });
});

test("an error answers the agent's request before the prompt with the same id", () => {
  const error = { jsonrpc: "2.0", id: 1, error: { message: "No" } };
  const refused = [prompt(1, "Go"), acp.request(1, "fs/write_text_file", {}), error];
  expect(linesOf(run(...refused))).toEqual(["user: Go"]);
  expect(linesOf(run(...refused, error))).toEqual(["user: Go", "error: No"]);
});

test("an echo of the prompt is left out, and bare updates are read", () => {
  const chunk = (words: string) => ({ sessionUpdate: "agent_message_chunk", content: text(words) });
  const echo = update("user_message_chunk", { content: text("Go") });
  expect(linesOf(run(prompt(0, "Go"), echo, chunk("On "), { update: chunk("it") }))).toEqual([
    "user: Go",
    "assistant: On it",
  ]);
});

test("a plan is a todo list that is marked as no call of the agent's", () => {
  const entries = [{ content: "Sow", status: "pending" }];
  const calls = callsOf(run(update("plan", { entries }), update("plan", { entries })));
  expect(calls).toMatchObject([
    { tool: "todowrite", state: { input: { todos: entries }, metadata: { synthetic: true } } },
  ]);
});
