import { afterEach, expect, test } from "bun:test";
import { eventually } from "../../../apps/session/test/support/scratch";
import { durationOf } from "../../model/src/state";
import { closeAll, talkTo } from "./talk";

afterEach(closeAll);

async function* careful(message, { ask }) {
  yield "Let me ";
  yield "see.";
  yield { type: "tool", id: "1", tool: "bash", status: "pending", input: { command: message } };
  const { approved } = await ask({ id: "1" });
  if (approved) yield { type: "tool", id: "1", status: "completed" };
  yield "Done.";
}

test("ids that start again in each turn stay apart, and a refusal that the agent leaves unsaid is shown", async () => {
  const { say, answer, lines } = talkTo(careful);
  const turns = say("one", "two");
  await answer("once");
  await answer("reject");
  await turns;
  const turn = (message, outcome) => [
    `user: ${message}`,
    "assistant: Let me see.",
    `${outcome} bash`,
    "assistant: Done.",
  ];
  expect(lines()).toEqual([...turn("one", "completed"), ...turn("two", "denied")]);
});

test("with nobody to ask, a request is rejected and a question has no answer", async () => {
  const { say, lines } = talkTo(
    async function* (_message, { ask }) {
      yield JSON.stringify([
        (await ask({ tool: "bash" })).approved,
        await ask({ question: "Which?" }),
      ]);
    },
    { isAttended: false },
  );
  await say("go");
  expect(lines().slice(1)).toEqual([
    "denied bash",
    expect.stringContaining("Rejected"),
    "cancelled ask",
    "assistant: [false,[]]",
  ]);
});

test("a cancel holds the queue, which can be withdrawn or sent", async () => {
  const { conversation, say, answer, lines } = talkTo(careful);
  const turn = say("one", "two", "three");
  await eventually(() => conversation.requests.isWaiting);
  conversation.cancel();
  await turn;
  expect([conversation.withdraw(), conversation.queue]).toEqual(["three", ["two"]]);
  const next = say("");
  await answer("once");
  await next;
  expect(lines().filter((line) => line.startsWith("user"))).toEqual(["user: one", "user: two"]);
});

test("a failed turn can be tried again", async () => {
  let tries = 0;
  const { conversation, say, lines } = talkTo(async function* () {
    if (++tries === 1) throw new Error("Cannot connect", { cause: new Error("ECONNREFUSED") });
    yield "Here.";
  });
  await say("go");
  conversation.retry();
  await conversation.settled();
  expect(lines()).toEqual([
    "user: go",
    "error: Cannot connect: ECONNREFUSED",
    "user: go",
    "assistant: Here.",
  ]);
});

test("the wait for approval is no part of a call's duration", () => {
  const { state } = talkTo(careful);
  state.apply({ type: "tool", id: "a", tool: "bash", status: "running", at: 0 });
  state.apply({ type: "permission", id: "a", at: 10 });
  state.apply({ type: "permission", id: "a", answer: "once", at: 9010 });
  state.apply({ type: "tool", id: "a", status: "completed", at: 9500 });
  expect(durationOf(state.call("a").state)).toBe(500);
});
