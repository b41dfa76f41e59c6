import { expect, test } from "bun:test";
import type { Fields } from "../../../model/src/state";
import { callsOf, linesOf, play } from "./play";
import { claude } from "./samples";

const { call, error, partial } = claude;
const run = (...records: Fields[]) => play("claude-stream", records);
const begin = (id: string) => partial({ type: "message_start", message: { id } });
const delta = (fields: Fields) => partial({ type: "content_block_delta", index: 0, delta: fields });
const json = (text: string) => delta({ type: "input_json_delta", partial_json: text });
const open = (id: string) =>
  partial({
    type: "content_block_start",
    index: 0,
    content_block: { type: "tool_use", id, name: "Write", input: {} },
  });

test("input shows under the built-in's names while it streams in", () => {
  const streaming = [begin("m"), open("a"), json('{"file_'), json('path":"/x","content":"he')];
  expect(run(...streaming).call("a")?.state).toMatchObject({
    status: "pending",
    input: { filePath: "/x", content: "he" },
  });
  const whole = run(...streaming, call("a", "Write", { file_path: "/x", content: "hello" }));
  expect(callsOf(whole).map(({ state }) => [state.status, state.input.content])).toEqual([
    ["running", "hello"],
  ]);
});

test("an index restarts with each reply", () => {
  const session = run(
    begin("m"),
    open("a"),
    json('{"content":"1"}'),
    begin("n"),
    open("b"),
    json('{"content":"2"}'),
  );
  expect(callsOf(session).map(({ state }) => state.input.content)).toEqual(["1", "2"]);
});

test("streamed text is not repeated by its whole record", () => {
  const whole = {
    type: "assistant",
    message: { id: "m", content: [{ type: "text", text: "Hi there" }] },
  };
  const pieces = ["Hi", " there"].map((text) => delta({ type: "text_delta", text }));
  expect(linesOf(run(begin("m"), ...pieces, whole))).toEqual(["assistant: Hi there"]);
});

test("a subagent's calls nest, and its prompt is not the user's", () => {
  const inside = { parent_tool_use_id: "a" };
  const session = run(
    call("a", "Agent", {}),
    claude.record("user", "Dig", inside),
    call("b", "Bash", {}, inside),
  );
  expect(session.call("b")?.parent?.id).toBe("a");
  expect(linesOf(session)).toEqual([]);
});

test("a call waits for approval, and is denied whatever the refusal's wording", () => {
  const request = {
    type: "control_request",
    request_id: "r",
    request: { subtype: "can_use_tool", tool_use_id: "a" },
  };
  const refusal = {
    type: "control_response",
    response: { request_id: "r", response: { behavior: "deny" } },
  };
  expect(run(call("a", "Bash", {}), request).call("a")?.permission).toBeDefined();
  const session = run(call("a", "Bash", {}), request, refusal, error("a", "Not today"));
  expect(session.call("a")?.state).toMatchObject({ reason: "denied", error: "Not today" });
});

test("cost is a running total within a run, and adds up across runs", () => {
  const result = (session_id: string, total_cost_usd: number) => ({
    type: "result",
    session_id,
    total_cost_usd,
  });
  expect(run(result("s", 1), result("s", 3), result("t", 4)).usage.cost).toBe(7);
});

test("a failed run says why, and finishes no call", () => {
  const session = run(call("a", "Bash", {}), {
    type: "result",
    subtype: "error_max_turns",
    is_error: true,
  });
  expect([linesOf(session), session.call("a")?.status]).toEqual([
    ["error: error max turns"],
    "running",
  ]);
});
