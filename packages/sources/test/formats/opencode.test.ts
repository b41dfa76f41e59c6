import { expect, test } from "bun:test";
import type { Fields } from "../../../model/src/state";
import { callsOf, linesOf, play } from "./play";
import { opencode } from "./samples";

const { document, part } = opencode;
const callOf = (tool: string, state: Fields) =>
  callsOf(
    play("opencode-run", [opencode.run(part("a", tool, { status: "completed", ...state }))]),
  )[0];

test("a failed command is an error in both versions", () => {
  for (const metadata of [{ exit: 1 }, { metadata: { exit: 1 } }]) {
    const state = callOf("shell", { metadata, output: "no", time: { start: 5, end: 9 } })?.state;
    expect(state).toMatchObject({
      status: "error",
      error: "exit 1",
      output: "no",
      time: { start: 5, end: 9 },
    });
  }
});

test.each([
  ["The user rejected permission.", "denied"],
  ["Tool execution aborted", "cancelled"],
  [{ message: "Broken" }, "failed"],
])("the error %j is %s", (error, reason) => {
  expect(callOf("bash", { status: "error", error })?.state).toMatchObject({ reason });
});

test("a read loses its tags, and a read of a folder is a list", () => {
  const file =
    "<path>x</path>\n<type>file</type>\n<content>\n1: </content>\n\n(End of file - total 1 lines)\n</content>";
  expect(callOf("read", { output: file })?.state).toMatchObject({
    output: "1: </content>",
    metadata: { totalLines: 1 },
  });
  const folder =
    "<path>x</path>\n<type>directory</type>\n<entries>\na\nb/\n\n(2 entries)\n</entries>";
  expect(callOf("read", { input: { path: "x" }, output: folder })).toMatchObject({
    tool: "list",
    name: "read",
    state: { output: "a\nb/" },
  });
});

test("matches become path:line:text", () => {
  const output = "Found 2 matches\n/a:\n  Line 3: if x:\n\n/b:\n  Line 9: y";
  expect(callOf("grep", { output })?.state).toMatchObject({
    output: "/a:3:if x:\n/b:9:y",
    metadata: { files: 2 },
  });
});

test("parts of an export that share an id are separate calls", () => {
  const same = part("REDACTED", "glob", { status: "completed" });
  expect(callsOf(play("opencode-export", [document(same, same)]))).toHaveLength(2);
});

test("a newer snapshot adds only what changed", () => {
  const text = (words: string) => ({ type: "text", id: "t", text: words });
  const newer = document(text("One two"), part("a", "bash", { status: "completed", output: "ok" }));
  const session = play("opencode-export", [
    document(text("One"), part("a", "bash", { status: "running" })),
    newer,
    newer,
  ]);
  expect(linesOf(session)).toEqual(["assistant: One two"]);
  expect(callsOf(session).map(({ status }) => status)).toEqual(["completed"]);
  expect(session.usage).toEqual({ input: 7, output: 3, cached: 0, cost: 0.5 });
});

test("version 2 keeps its times and output elsewhere", () => {
  const state = {
    status: "completed",
    input: { agent: "scout" },
    content: [{ type: "text", text: "Found" }],
  };
  const content = [
    { type: "tool", id: "a", name: "subagent", state, time: { created: 1, ran: 4, completed: 9 } },
  ];
  const messages = [
    { type: "user", text: "Go" },
    { type: "system", text: "Rules" },
    { type: "assistant", content },
  ];
  const session = play("opencode-export", [{ info: {}, messages }]);
  expect(linesOf(session)).toEqual(["user: Go"]);
  expect(callsOf(session)[0]).toMatchObject({
    tool: "task",
    state: { output: "Found", time: { start: 4, end: 9 } },
  });
});
