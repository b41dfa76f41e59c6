import { afterEach, expect, test } from "bun:test";
import { eventually, jsonLines, scratchFolders } from "../../../apps/session/test/support/scratch";
import { claudeAgent } from "../src";
import { closeAll, talkTo } from "./talk";

afterEach(closeAll);
const scratch = scratchFolders();

const RESULT = { type: "result", subtype: "success", session_id: "new", is_error: false };
const saying = (text) => ({
  type: "assistant",
  session_id: "new",
  message: { id: crypto.randomUUID(), content: [{ type: "text", text }] },
});

/** A stand-in for the SDK's `query`, which plays `turn` for each message. The session "gone" is not there. */
function start(turn, options = {}) {
  const starts = [];
  function query({ prompt, options: given }) {
    const interrupted = Promise.withResolvers();
    async function* messages() {
      if (given.resume === "gone") {
        const errors = ["No conversation found with session ID: gone"];
        yield { ...RESULT, subtype: "error_during_execution", session_id: "gone", errors };
        throw new Error(errors[0]);
      }
      for await (const _message of prompt) yield* turn(given, interrupted.promise);
    }
    starts.push(given.resume);
    return Object.assign(messages(), { interrupt: async () => interrupted.resolve() });
  }
  return { ...talkTo(claudeAgent(query), options), starts };
}

const answering = () => [saying("Done."), RESULT];

const asking = (name, input, request) =>
  async function* ({ canUseTool }) {
    const result = await canUseTool(name, input, { toolUseID: "a", ...request });
    yield* [saying(JSON.stringify(result)), RESULT];
  };

const suggestions = [{ type: "addRules", rules: [{ toolName: "Bash" }], destination: "session" }];

test("an always is sent as Claude's own rule", async () => {
  const { say, answer, lines } = start(asking("Bash", { command: "ls" }, { suggestions }));
  const turn = say("go");
  expect((await answer("always")).options[1].detail).toBe("Bash for this session");
  await turn;
  expect(lines().at(-1)).toContain(JSON.stringify({ updatedPermissions: suggestions }).slice(1));
});

test("a request names its blocked path, has no always where Claude forbids it, and gets the reason", async () => {
  const request = { suggestions, suppressAlwaysAllowRule: true, blockedPath: "/srv/shop" };
  const { say, answer, lines } = start(asking("Bash", { command: "ls" }, request));
  const turn = say("go");
  const { title, options } = await answer("reject", "stay here");
  await turn;
  expect([title, options.map(({ id }) => id)]).toEqual([
    "It needs access to /srv/shop",
    ["once", "reject"],
  ]);
  expect(lines().slice(1)).toEqual([
    "denied bash",
    "user: stay here",
    expect.stringMatching(/"deny".*stay here/),
  ]);
});

test("a write over a file says so, with the diff", async () => {
  const input = { file_path: scratch().write("a.txt", "one\n"), content: "two\n" };
  const { say, answer, state } = start(asking("Write", input));
  const turn = say("go");
  expect((await answer("reject")).title).toContain("replaces the file");
  await turn;
  expect(state.call("a").state.metadata.diff).toContain("-one\n+two");
  expect(state.call("a").state.metadata.before).toBe("one\n");
});

test("an MCP server's form is put to the user", async () => {
  const { say, reply, lines } = start(async function* ({ onElicitation }) {
    const result = await onElicitation({ serverName: "shop", message: "Delete all?" }, {});
    yield* [saying(result.action), RESULT];
  });
  const turn = say("go");
  expect((await reply("Decline")).question).toBe("shop asks: Delete all?");
  await turn;
  expect(lines().at(-1)).toBe("assistant: decline");
});

test("a turn that Claude begins by itself shows as working, and can be cancelled", async () => {
  const jobEnded = Promise.withResolvers();
  const { conversation, say, lines } = start(async function* (_options, interrupted) {
    yield* answering();
    await jobEnded.promise;
    yield* [{ type: "system", subtype: "init" }, saying("The job has ended.")];
    await interrupted;
    yield RESULT;
  });
  await say("go");
  jobEnded.resolve();
  await eventually(() => lines().at(-1) === "assistant: The job has ended.");
  expect(conversation.phase).toBe("working");
  conversation.cancel();
  await conversation.settled();
  expect([conversation.phase, lines().at(-1)]).toEqual([
    "idle",
    "warning: The turn was cancelled.",
  ]);
});

test.each([0, 30])(
  "a session that is gone gets a warning, and then the answer (%d ms)",
  async (wait) => {
    const history = { type: "history", data: { claudeSession: "gone" } };
    const file = scratch().write("log", jsonLines({ type: "session" }, history));
    const first = start(answering, { record: file, resume: file });
    await first.conversation.opened;
    if (wait > 0) await Bun.sleep(wait);
    await first.say("go");
    expect(first.lines()).toEqual([
      "user: go",
      expect.stringMatching(/^warning: Claude starts afresh/),
      "assistant: Done.",
    ]);
    const second = start(answering, { resume: file });
    await second.say("more");
    await second.conversation.clear();
    expect(second.starts).toEqual(["new", undefined]);
  },
);
