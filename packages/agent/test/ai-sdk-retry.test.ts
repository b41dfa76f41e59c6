import { afterEach, describe, expect, test } from "bun:test";
import { APICallError, simulateReadableStream, streamText } from "ai";
import { exportSession } from "#export";
import { createPlainWriter, createView, toText } from "#render";
import { fromAiSdk } from "#sources";
import { scratchFolders } from "../../../apps/session/test/support/scratch";
import { aiSdkAgent } from "../src";
import { finish, SDKS, scriptedModel, words } from "./scripted-sdk";
import { closeAll, talkTo } from "./talk";

afterEach(closeAll);
const scratch = scratchFolders();

const [STEP, RESET, FINISH] = ["start-step", "reset-step", "finish"].map((type) => ({ type }));
const CALL = { type: "tool-input-available", toolCallId: "a", toolName: "wait", input: {} };
const THOUGHT = { type: "reasoning-delta", id: "r", delta: "Wrong thought" };
const RETRIED = [
  ...[STEP, ...words("Kept"), { type: "finish-step" }],
  ...[STEP, THOUGHT, ...words("Wrong start"), CALL, ...words("Wrong end")],
  ...[RESET, ...words("Right"), FINISH],
];

function serve(chunks, options = {}) {
  const sent = [];
  async function sendMessages({ messages }) {
    sent.push(messages);
    return simulateReadableStream({ chunks });
  }
  return { ...talkTo(aiSdkAgent({ sendMessages }), options), sent };
}

/** All that a view has shown for good, or still shows, when it is drawn after each event. */
function drawn(events, { inline = false } = {}) {
  const view = createView();
  const room = { width: 80, height: 40 };
  const written = [];
  let rows = [];
  for (const event of events) {
    view.dispatch(event);
    if (inline) written.push(...view.takeFinished(room));
    rows = view.rows(room);
  }
  return toText([...written, ...rows]);
}

describe("a step that a server resets", () => {
  test("is forgotten by the model, and by the screen of each turn and of a resume", async () => {
    const record = scratch().path("log");
    const { say, sent, events, conversation, lines } = serve(RETRIED, { record });
    await say("go", "next");
    const remembered = sent[1][1].parts.map(({ type, text }) => text ?? type);
    expect(remembered).toEqual(["step-start", "Kept", "step-start", "Right"]);
    const screen = drawn(events);
    expect(screen).toMatch(/(?:Kept.*cancelled.*retried.*Right.*){2}/s);
    expect(screen).not.toMatch(/Wrong|Disregard/);
    await conversation.close();
    const resumed = serve([], { resume: record });
    await resumed.conversation.opened;
    expect(resumed.lines()).toEqual(lines());
  });

  test.each(["html", "markdown", "svg"])("is left out of %s", async (kind) => {
    const { say, events, state } = serve(RETRIED);
    await say("go");
    for (const source of [state, { batches: [events] }]) {
      const { text } = await exportSession(source, { kind });
      expect(text).toMatch(/Kept.*Right/s);
      expect(text).not.toMatch(/Wrong|Disregard|>thought/);
    }
  });

  test("is marked where it has been written for good", async () => {
    const { say, events } = serve(RETRIED);
    await say("go");
    const scrollback = drawn(events, { inline: true });
    expect(scrollback).toContain('Disregard the thought above that begins "Wrong thought"');
    expect(scrollback).toContain('Disregard the reply above that begins "Wrong start"');
    expect(scrollback).not.toContain("Wrong end");
    const plain = await createPlainWriter().write(events);
    expect(plain.match(/^retracted: .*/gm)).toEqual([
      'retracted: Disregard the reply above that begins "Wrong start"',
      'retracted: Disregard the reply above that begins "Wrong end"',
    ]);
  });

  test("is taken back by fromAiSdk too", async () => {
    const say = (text) => ({ type: "text-delta", id: "t", text });
    const parts = [STEP, say("Kept"), STEP, say("Wrong"), RESET, say("Right")];
    const screen = drawn(await Array.fromAsync(fromAiSdk(parts)));
    expect(screen).toMatch(/Kept.*Right/s);
    expect(screen).not.toContain("Wrong");
  });

  test("asks for no approval of its calls", async () => {
    const request = { type: "tool-approval-request", toolCallId: "a", approvalId: "p" };
    const chunks = [STEP, CALL, request, RESET, ...words("Right"), FINISH];
    const { say, events } = serve(chunks);
    await say("go");
    expect(events.filter(({ type }) => type === "permission")).toEqual([]);
  });

  test("is no news before its first attempt", async () => {
    const { say, lines } = serve([STEP, RESET, ...words("Right"), FINISH]);
    await say("go");
    expect(lines()).toEqual(["user: go", "assistant: Right"]);
  });
});

test("the SDK's streamRetries puts no sign of a retry in its stream, as the manual says", async () => {
  const error = new APICallError({
    message: "overloaded",
    url: "",
    requestBodyValues: {},
    responseHeaders: { "retry-after-ms": "1" },
  });
  async function partTypes(steps) {
    const model = scriptedModel(SDKS[1], steps);
    const { fullStream } = streamText({ model, prompt: "go", streamRetries: 1, onError() {} });
    return (await Array.fromAsync(fullStream)).map(({ type }) => type);
  }
  const ending = [...words("Right"), finish("stop")];
  const retried = await partTypes([[...words("Wrong"), { type: "error", error }], ending]);
  expect(retried).toEqual(await partTypes([[...words("Wrong"), ...ending]]));
});
