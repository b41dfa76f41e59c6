import { expect, test } from "bun:test";
import { outcomeOf } from "#model";
import { callsOf, linesOf, play } from "./play";
import { copilot, iso, pi, qwen } from "./samples";

const saved = (message, more = {}) => ({ type: "message", timestamp: iso(0), message, ...more });
const outcomes = (session) => callsOf(session).map(outcomeOf);

test.each([
  ["ok", false, "completed", "ok"],
  ["no\n\nCommand exited with code 3", false, "failed", "no"],
  ["half\n\nCommand aborted", true, "cancelled", "half"],
  ["slow\n\nCommand timed out after 2 seconds", true, "failed", "slow"],
  ["Command aborted", false, "completed", "Command aborted"],
])("pi: a command that ends in %j", (text, isError, outcome, output) => {
  const [call] = callsOf(
    play("pi-session", [
      saved(pi.calls(["a", "bash", {}])),
      saved(pi.result("a", text, { isError })),
    ]),
  );
  expect([outcomeOf(call), call.state.output]).toEqual([outcome, output]);
});

test("pi: the calls of a broken reply never run, and its cause is shown", () => {
  const session = play("pi-session", [
    saved({ ...pi.calls(["a", "bash", {}]), stopReason: "error", errorMessage: "No room" }),
  ]);
  expect([outcomes(session), linesOf(session)]).toEqual([["unfinished"], ["error: No room"]]);
});

test("pi: a streamed reply is shown once", () => {
  const message = (text) => ({ role: "assistant", content: [{ type: "text", text }] });
  const records = [
    ["message_start", ""],
    ["message_update", "Good"],
    ["message_end", "Good day"],
    ["turn_end", "Good day"],
  ];
  expect(
    linesOf(
      play(
        "pi-stream",
        records.map(([type, text]) => ({ type, message: message(text) })),
      ),
    ),
  ).toEqual(["assistant: Good day"]);
});

test.each([
  ["pi-session", (id, parentId) => saved({ role: "user", content: id }, { id, parentId })],
  ["qwen-session", (uuid, parentUuid) => qwen("user", [{ text: uuid }], { uuid, parentUuid })],
])("%s: a prompt that forks the tree rewinds the turns after the fork", (format, prompt) => {
  const { turns } = play(format, [prompt("a", null), prompt("b", "a"), prompt("c", "a")]);
  expect(turns.map((turn) => turn.prompt.isRewound === true)).toEqual([false, true, false]);
});

test("Copilot: a request waits, a refusal is denied, and a command with no exit code has no tick", () => {
  const start = (toolCallId) => copilot("tool.execution_start", { toolCallId, toolName: "bash" });
  const asked = [
    start("a"),
    copilot("permission.requested", { requestId: "r", permissionRequest: { toolCallId: "a" } }),
  ];
  expect(outcomes(play("copilot-session", asked))).toEqual(["waiting"]);
  const rest = [
    copilot("permission.completed", {
      requestId: "r",
      result: { kind: "denied-interactively-by-user" },
    }),
    copilot("tool.execution_complete", {
      toolCallId: "a",
      success: false,
      error: { message: "No" },
    }),
    start("b"),
    copilot("tool.execution_complete", {
      toolCallId: "b",
      success: true,
      result: { content: "still going" },
    }),
  ];
  expect(outcomes(play("copilot-session", [...asked, ...rest]))).toEqual(["denied", "ended"]);
});

test("Qwen Code: only what the user typed is a prompt", () => {
  const records = [
    qwen("user", [{ text: "Go" }], { provenance: "real_user" }),
    qwen("user", [{ text: "Reminder" }], { provenance: "system" }),
  ];
  expect(linesOf(play("qwen-session", records))).toEqual(["user: Go"]);
});
