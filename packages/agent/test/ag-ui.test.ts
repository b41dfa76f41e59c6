import { afterEach, expect, spyOn, test } from "bun:test";
import { copyFileSync, readFileSync } from "node:fs";
import { HttpAgent } from "@ag-ui/client";
import { eventually, scratchFolders } from "../../../apps/session/test/support/scratch";
import { agUiAgent } from "../src";
import { NO_RESULT } from "../src/history/memory";
import { closeAll, talkTo } from "./talk";

const scratch = scratchFolders();
const servers = [];

afterEach(async () => {
  await closeAll();
  for (const server of servers.splice(0)) await server.stop(true);
});

const RUN = { threadId: "t", runId: "r" };
const HANG = { type: "hang" };
const finished = (more = {}) => ({ type: "RUN_FINISHED", ...RUN, ...more });
const interrupted = (...interrupts) => finished({ outcome: { type: "interrupt", interrupts } });
const approval = (id, more = {}) => ({
  id: `ask-${id}`,
  reason: "tool_call",
  toolCallId: id,
  ...more,
});

function says(text, more = {}) {
  const message = { messageId: crypto.randomUUID(), ...more };
  return [
    { type: "TEXT_MESSAGE_START", ...message },
    ...[text.slice(0, 2), text.slice(2)].map((delta) => ({
      type: "TEXT_MESSAGE_CONTENT",
      ...message,
      delta,
    })),
    { type: "TEXT_MESSAGE_END", ...message },
  ];
}

const calls = (toolCallId, toolCallName, more = {}) => [
  { type: "TOOL_CALL_START", toolCallId, toolCallName, ...more },
  { type: "TOOL_CALL_ARGS", toolCallId, delta: '{"city":', ...more },
  { type: "TOOL_CALL_ARGS", toolCallId, delta: '"Oslo"}', ...more },
  { type: "TOOL_CALL_END", toolCallId, ...more },
];

const result = (toolCallId, content) => ({
  type: "TOOL_CALL_RESULT",
  messageId: crypto.randomUUID(),
  toolCallId,
  content,
});

const toldIn = ({ messages }) =>
  messages.flatMap(({ role, content, toolCalls = [] }) => [
    ...(toolCalls.length > 0 && !content ? [] : [`${role}: ${content}`]),
    ...toolCalls.map((call) => `call: ${call.function.name} ${call.function.arguments}`),
  ]);

/** An `HttpAgent` on a local server that gives these runs in order, and then "Done.". A run may be a function of its input. */
function start(runs, { config = {}, options = {}, loop = {} } = {}) {
  const left = [...runs];
  const inputs = [];
  const dropped = [];
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      const input = await request.json();
      inputs.push(input);
      const next = left.shift() ?? [...says("Done."), finished()];
      if (next instanceof Response) return next;
      const events = [
        { type: "RUN_STARTED", ...RUN },
        ...(Array.isArray(next) ? next : next(input)),
      ];
      const body = new ReadableStream({
        start(controller) {
          for (const event of events.filter((given) => given !== HANG))
            controller.enqueue(`data: ${JSON.stringify(event)}\n\n`);
          if (!events.includes(HANG)) controller.close();
        },
        cancel: () => void dropped.push(input),
      });
      return new Response(body, { headers: { "content-type": "text/event-stream" } });
    },
  });
  servers.push(server);
  const talk = talkTo(agUiAgent(new HttpAgent({ url: server.url.href, ...config }), options), loop);
  return {
    ...talk,
    inputs,
    dropped,
    shows: (text) => eventually(() => talk.lines().join().includes(text)),
    async remembered() {
      await talk.say("next");
      return toldIn(inputs.at(-1)).slice(0, -1);
    },
  };
}

test("streams text and arguments, and gives the tool's own value and the usage", async () => {
  const usage = [
    { model: "m1", inputTokens: 10, outputTokens: 5, cachedInputTokens: 4 },
    { inputTokens: 1, outputTokens: 1 },
  ];
  const thought = { type: "REASONING_MESSAGE_CHUNK", messageId: "why", delta: "Hm." };
  const run = [
    thought,
    ...says("Looking."),
    ...calls("a", "orders"),
    result("a", '{"rows":[1]}'),
    finished({ usage }),
  ];
  const talk = start([run], { options: { forwardedProps: { shop: 7 } } });
  await talk.say("hi");
  expect(talk.lines()).toEqual([
    "user: hi",
    "reasoning: Hm.",
    "assistant: Looking.",
    "ended orders",
  ]);
  const pieces = (type) =>
    talk.events.filter((event) => event.type === type).map(({ text }) => text);
  expect(pieces("input")).toEqual(['{"city":', '"Oslo"}']);
  expect(pieces("text")).toContain("Lo");
  expect(talk.state.call("a").state).toMatchObject({
    input: { city: "Oslo" },
    result: { rows: [1] },
  });
  expect([talk.state.usage, talk.state.model]).toEqual([{ input: 11, output: 6, cached: 4 }, "m1"]);
  expect(talk.inputs[0].forwardedProps).toEqual({ shop: 7 });
  expect(await talk.remembered()).toEqual([
    "user: hi",
    "reasoning: Hm.",
    "assistant: Looking.",
    'call: orders {"city":"Oslo"}',
    'tool: {"rows":[1]}',
  ]);
});

test.each([
  ["Error: disk full", "ended"],
  ['{"ok":true}', "completed"],
  ['{"exitCode":0}', "completed"],
  ['{"exitCode":2}', "failed"],
  ['{"success":false}', "failed"],
  ['{"error":"disk full"}', "failed"],
])("the result %s shows as %s", async (content, outcome) => {
  const talk = start([[...calls("a", "save"), result("a", content), finished()]]);
  await talk.say("go");
  expect(talk.lines()).toEqual(["user: go", `${outcome} save`]);
});

test("a tool's picture reaches its call", async () => {
  const picture = { type: "image", source: { type: "data", mimeType: "image/png", value: "AAAA" } };
  const talk = start([[...calls("a", "chart"), result("a", [picture]), finished()]]);
  await talk.say("go");
  expect(talk.state.call("a").state.metadata.images).toEqual([{ mime: "image/png", data: "AAAA" }]);
});

test("a snapshot adds what was not streamed, says what failed, and replaces the history", async () => {
  const record = scratch().path("log.jsonl");
  const made = (id) => ({ id, type: "function", function: { name: "save", arguments: "{}" } });
  const snapshot = ({ messages }) => [
    { id: "summary", role: "system", content: "They said hi." },
    messages.at(-1),
    { id: "1", role: "assistant", content: "Saving.", toolCalls: [made("a"), made("b")] },
    { id: "2", role: "tool", toolCallId: "a", content: "half", error: "disk full" },
    { id: "3", role: "tool", toolCallId: "b", content: "saved" },
    { id: "4", role: "assistant", content: "One failed." },
  ];
  const run = (input) => [
    ...says("Saving."),
    ...calls("a", "save"),
    result("a", "half"),
    { type: "MESSAGES_SNAPSHOT", messages: snapshot(input) },
    finished(),
  ];
  const talk = start([[...says("Hello."), finished()], run], { loop: { record } });
  await talk.say("hi", "go");
  expect(talk.lines().slice(3)).toEqual([
    "assistant: Saving.",
    "failed save",
    "ended save",
    "assistant: One failed.",
  ]);
  await talk.conversation.close();
  const remembered = await start([], { loop: { resume: record } }).remembered();
  expect(remembered).toContain("system: They said hi.");
  expect(remembered).not.toContain("user: hi");
  expect(remembered.at(-1)).toBe("assistant: One failed.");
});

test("each approval is answered, and a rejected call gets no tick", async () => {
  const talk = start([
    [
      ...calls("a", "refund"),
      ...calls("b", "refund"),
      interrupted(approval("a", { message: "Pay?" }), approval("b")),
    ],
    [...calls("a", "refund"), result("a", '{"ok":true}'), result("b", '{"ok":true}'), finished()],
  ]);
  const turn = talk.say("go");
  expect((await talk.answer("once")).title).toBe("Pay?");
  await talk.answer("reject");
  await turn;
  expect(talk.inputs[1].resume).toEqual([
    { interruptId: "ask-a", status: "resolved", payload: { approved: true } },
    { interruptId: "ask-b", status: "resolved", payload: { approved: false } },
  ]);
  expect(talk.lines()).toEqual(["user: go", "completed refund", "denied refund"]);
  await talk.say("next");
  expect(talk.inputs[2].resume).toBeUndefined();
});

test("a reason goes in the answer where the schema has room for it", async () => {
  const responseSchema = {
    type: "object",
    properties: { approved: { type: "boolean" }, reason: { type: "string" } },
  };
  const talk = start([[...calls("a", "refund"), interrupted(approval("a", { responseSchema }))]]);
  await Promise.all([talk.say("go"), talk.answer("reject", "Too much")]);
  expect(talk.inputs.map(({ resume }) => resume?.[0].payload)).toEqual([
    undefined,
    { approved: false, reason: "Too much" },
  ]);
});

test("any other reason reaches the agent before it goes on", async () => {
  const talk = start([[...calls("a", "refund"), interrupted(approval("a"))]]);
  await Promise.all([talk.say("go"), talk.answer("reject", "Too much")]);
  expect(talk.inputs[1].resume).toEqual([{ interruptId: "ask-a", status: "cancelled" }]);
  expect(toldIn(talk.inputs[1]).at(-1)).toBe("user: Too much");
  expect(talk.lines()).toEqual(["user: go", "denied refund", "user: Too much", "assistant: Done."]);
});

test("other interrupts are questions, whose answers fit their schemas", async () => {
  const responseSchema = {
    type: "object",
    properties: { year: { type: "integer" } },
    required: ["year"],
  };
  const talk = start([
    [
      interrupted(
        { id: "1", reason: "confirmation", message: "Sure?" },
        { id: "2", reason: "input_required", message: "When?", responseSchema },
        { id: "3", reason: "shop:note", message: "A note?" },
        { id: "4", reason: "shop:note", message: "Another?" },
      ),
    ],
  ]);
  const turn = talk.say("go");
  expect((await talk.reply("No")).question).toBe("Sure?");
  for (const answers of [["soon"], ["2030"], ["Hello"], []]) await talk.reply(...answers);
  await turn;
  expect(talk.inputs[1].resume.map(({ status, payload }) => payload ?? status)).toEqual([
    false,
    { year: 2030 },
    "Hello",
    "cancelled",
  ]);
});

test("a request that has expired is cancelled", async () => {
  const talk = start([
    [...calls("a", "refund"), interrupted(approval("a", { expiresAt: "2001-01-01T00:00:00Z" }))],
  ]);
  await talk.say("go");
  expect(talk.inputs[1].resume).toEqual([{ interruptId: "ask-a", status: "cancelled" }]);
  expect(talk.lines().slice(1, 3)).toEqual([
    "cancelled refund",
    expect.stringContaining("expired"),
  ]);
});

test("a cancel drops the connection, and leaves a conversation that a provider takes", async () => {
  const talk = start([[...says("Saving."), ...calls("a", "save").slice(0, 2), HANG]]);
  const turn = talk.say("go");
  await eventually(() => talk.events.some(({ type }) => type === "input"));
  talk.conversation.cancel();
  await turn;
  await eventually(() => talk.dropped.length === 1);
  expect(talk.lines().slice(2)).toEqual(["cancelled save", "warning: The turn was cancelled."]);
  const mended = ["user: go", "assistant: Saving.", "call: save {}", `tool: ${NO_RESULT}`];
  expect(await talk.remembered()).toEqual(mended);
  expect(await talk.remembered()).toEqual([...mended, "user: next", "assistant: Done."]);
});

test.each([
  ["breaks off", [], /^warning: .*stream ended before/],
  [
    "the server cancels",
    [finished({ outcome: { type: "cancelled" } })],
    /^warning: .*server cancelled/,
  ],
  ["fails", [{ type: "RUN_ERROR", message: "Overloaded" }], /^error: Overloaded$/],
])("a run that %s says so, and its call gets no tick", async (_how, ending, notice) => {
  const talk = start([[...calls("a", "save"), ...ending], ending]);
  await talk.say("go");
  expect(talk.lines()).toEqual(["user: go", "unfinished save", expect.stringMatching(notice)]);
  await talk.say("and with nothing before it");
  expect(talk.lines().at(-1)).toMatch(notice);
});

test("a refused request is shown and not printed, and a retry says the message once", async () => {
  using printed = spyOn(console, "error");
  const talk = start([new Response("No such key", { status: 401 })]);
  await talk.say("go");
  expect(talk.lines().at(-1)).toBe("error: HTTP 401: No such key");
  talk.conversation.retry();
  await talk.say();
  expect(toldIn(talk.inputs[1])).toEqual(["user: go"]);
  expect(printed).not.toHaveBeenCalled();
});

test("a subagent's calls go under it, and its failure shows", async () => {
  const inner = { subagentRunId: "s" };
  const talk = start([
    [
      { type: "SUBAGENT_STARTED", ...inner, name: "Clerk" },
      ...says("Mine.", inner),
      ...calls("a", "save", inner),
      { ...result("a", "saved"), ...inner },
      { type: "SUBAGENT_ERROR", ...inner, message: "Gave up" },
      finished(),
    ],
  ]);
  await talk.say("go");
  expect(talk.lines().slice(0, 2)).toEqual(["user: go", "failed task"]);
  expect(talk.state.call("a").parent.id).toBe("s");
  expect(talk.state.call("s").state).toMatchObject({ error: "Gave up", output: "Mine." });
});

test("a turn that was killed resumes in its thread, with its state, and cancels what was asked", async () => {
  const { path } = scratch();
  const config = {
    initialMessages: [{ id: "0", role: "system", content: "Be kind." }],
    initialState: { cart: 0 },
  };
  const run = [
    { type: "STATE_DELTA", delta: [{ op: "replace", path: "/cart", value: 2 }] },
    ...calls("a", "save"),
    result("a", "saved"),
    ...calls("b", "refund"),
    interrupted(approval("b")),
  ];
  const first = start([run], { config, loop: { record: path("live.jsonl") } });
  void first.say("go");
  await first.shows("waiting refund");
  await eventually(() => readFileSync(path("live.jsonl"), "utf8").includes('"permission"'));
  copyFileSync(path("live.jsonl"), path("killed.jsonl"));

  const forgetful = [{ type: "RUN_ERROR", message: "No such interrupt" }];
  const second = start([forgetful], { config, loop: { resume: path("killed.jsonl") } });
  const told = [
    "system: Be kind.",
    "user: go",
    'call: save {"city":"Oslo"}',
    "tool: saved",
    'call: refund {"city":"Oslo"}',
  ];
  expect(await second.remembered()).toEqual(told);
  const { threadId } = first.inputs[0];
  expect(second.inputs[0]).toMatchObject({
    threadId,
    state: { cart: 2 },
    resume: [{ interruptId: "ask-b", status: "cancelled" }],
  });
  expect(await second.remembered()).toEqual([...told, `tool: ${NO_RESULT}`]);
  expect(second.inputs[1].resume).toBeUndefined();

  await second.conversation.clear();
  expect(await second.remembered()).toEqual(["system: Be kind."]);
  expect(second.inputs[2].state).toEqual({ cart: 0 });
  expect(second.inputs[2].threadId).not.toBe(threadId);
});

test("anything but a client agent is refused", () => {
  expect(() => agUiAgent({ url: "nowhere" })).toThrow("AG-UI client agent");
});
