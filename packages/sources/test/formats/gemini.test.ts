import { expect, test } from "bun:test";
import type { Fields } from "../../../model/src/state";
import { linesOf, play } from "./play";
import { gemini } from "./samples";

const callOf = (name: string, input: Fields, result: Fields = {}) =>
  play("gemini-stream", [gemini.result("a", result), gemini.call("a", name, input)]).call("a");

test("an exit code counts only where it is the whole output", () => {
  const exit = "Command exited with code: 3";
  expect(callOf("run_shell_command", {}, { output: exit })?.state).toMatchObject({
    status: "error",
    error: "exit 3",
  });
  expect(callOf("run_shell_command", {}, { output: `log: ${exit}` })?.status).toBe("completed");
});

test("a summary becomes a count, not a path", () => {
  const state = callOf("glob", {}, { output: "Found 12 matching file(s)" })?.state;
  expect(state).toMatchObject({ output: "", metadata: { count: 12 } });
});

test.each([
  ["read_file", { start_line: 10, end_line: 19 }, { offset: 10, limit: 10 }],
  [
    "read_file",
    { absolute_path: "/x", offset: 0, limit: 5 },
    { filePath: "/x", offset: 1, limit: 5 },
  ],
  ["web_fetch", { prompt: "Sum up https://example.com/a." }, { url: "https://example.com/a" }],
  [
    "write_todos",
    { todos: [{ description: "Sow", status: "pending" }] },
    { todos: [{ content: "Sow" }] },
  ],
])("the input of %s %j", (name, input, expected) => {
  expect(callOf(name, input)?.state.input).toMatchObject(expected);
});

test("a policy's refusal is a denial", () => {
  const refusal = { status: "error", error: { type: "policy_violation", message: "Not allowed" } };
  expect(callOf("mcp_git_push", {}, refusal)).toMatchObject({
    tool: "mcp",
    state: { reason: "denied", error: "Not allowed", metadata: { server: "git", tool: "push" } },
  });
});

test("pieces of a reply join until a call comes between", () => {
  const piece = (content: string) => ({ type: "message", role: "assistant", delta: true, content });
  const session = play("gemini-stream", [
    piece("a"),
    piece("b"),
    gemini.call("a", "glob", {}),
    piece("c"),
  ]);
  expect(linesOf(session)).toEqual(["assistant: ab", "assistant: c"]);
});
