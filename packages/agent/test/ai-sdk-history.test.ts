import { afterEach, describe, expect, test } from "bun:test";
import { copyFileSync, statSync } from "node:fs";
import { z } from "zod";
import { eventually, scratchFolders } from "../../../apps/session/test/support/scratch";
import { aiSdkAgent } from "../src";
import { calls, finish, lastPrompt, SDKS, scriptedModel, words } from "./scripted-sdk";
import { closeAll, talkTo } from "./talk";

afterEach(closeAll);
const scratch = scratchFolders();
const inputSchema = z.object({});

const account = {
  inputSchema,
  execute: () => ({ owner: "shop", pin: "4711-private" }),
  toModelOutput: ({ output }) => ({ type: "text", value: `owner: ${output.owner}` }),
};
const tools = {
  account,
  guarded: { ...account, needsApproval: true },
  colour: { inputSchema },
  pods: { inputSchema, execute: () => ({ pod: "a", error: "OOMKilled" }) },
  wait: {
    inputSchema,
    execute: (_input, { abortSignal }) =>
      new Promise((_resolve, reject) => {
        // Its call is on the screen, and so can be cancelled, before the SDK runs it.
        abortSignal.throwIfAborted();
        abortSignal.addEventListener("abort", () => reject(abortSignal.reason));
      }),
  },
  build: {
    inputSchema,
    async *execute() {
      for (let count = 1; count <= 400; count += 1) yield `${".".repeat(99)}\n`.repeat(count);
    },
  },
};

const THOUGHT = [
  { type: "reasoning-start", id: "r" },
  { type: "reasoning-delta", id: "r", delta: "First the account." },
  { type: "reasoning-end", id: "r", providerMetadata: { maker: { signature: "signed" } } },
];

const WAYS = SDKS.flatMap((release) => [
  [`${release.name}, a ToolLoopAgent`, release, (agent) => agent],
  [
    `${release.name}, a ChatTransport`,
    release,
    (agent) => new release.sdk.DirectChatTransport({ agent, sendSources: true }),
  ],
]);

describe.each(WAYS)("%s", (_name, release, wrap) => {
  function start(steps, options = {}, agentOptions = undefined) {
    const { ToolLoopAgent, stepCountIs } = release.sdk;
    const model = scriptedModel(release, steps);
    const source = wrap(new ToolLoopAgent({ model, tools, stopWhen: stepCountIs(3) }));
    const talk = talkTo(aiSdkAgent(source, agentOptions), options);
    async function remembered() {
      await talk.say("next");
      return lastPrompt(model).slice(0, -1);
    }
    const isWaiting = () => talk.lines().join().includes("completed account,running wait");
    return { ...talk, remembered, untilWaiting: () => eventually(isWaiting) };
  }

  const resultsIn = (prompt) =>
    prompt.flatMap(({ role, content }) =>
      role === "tool" ? content.map(({ output }) => `${output.type}: ${output.value}`) : [],
    );

  test("a reason is not lost when the turn is cancelled at the next request", async () => {
    const talk = start([calls("guarded", "guarded")]);
    void talk.say("go");
    await talk.answer("reject", "Too much");
    await eventually(() => talk.lines().includes("waiting guarded"));
    talk.conversation.cancel();
    await talk.conversation.settled();
    expect(JSON.stringify(await talk.remembered())).toContain("Too much");
  });

  test("a step that finished is sent the same, however its turn ended", async () => {
    const first = [...THOUGHT, ...calls("account")];
    const whole = start([first]);
    await whole.say("go");
    const expected = (await whole.remembered()).slice(0, 3);
    expect(JSON.stringify(expected)).toMatch(/signed.*owner: shop/);
    expect(JSON.stringify(expected)).not.toContain("4711-private");

    const failed = start([first, new Error("overloaded")]);
    await failed.say("go");
    expect(await failed.remembered()).toEqual(expected);

    const cancelled = start([first, calls("wait")]);
    const turn = cancelled.say("go");
    await cancelled.untilWaiting();
    cancelled.conversation.cancel();
    await turn;
    expect((await cancelled.remembered()).slice(0, 3)).toEqual(expected);
  });

  test.each([
    ["the next step", () => [[...THOUGHT, ...calls("account")], calls("wait")]],
    ["the same step", () => [[...THOUGHT, ...calls("account", "wait")]]],
  ])("after a kill with a call open in %s, the model has what the screen has", async (_, steps) => {
    const { path } = scratch();
    const killed = start(steps(), { record: path("live") });
    void killed.say("go");
    await killed.untilWaiting();
    copyFileSync(path("live"), path("left"));
    for (const _restart of [1, 2]) {
      const again = start([], { record: path("left"), resume: path("left") });
      const prompt = await again.remembered();
      await again.conversation.close();
      expect(again.lines().slice(2, 4)).toEqual(["completed account", "unfinished wait"]);
      expect(JSON.stringify(prompt)).toMatch(/"go".*signed/);
      expect(resultsIn(prompt)).toEqual([
        "text: owner: shop",
        expect.stringMatching(/^error-text: The turn ended/),
      ]);
    }
  });

  test("an approved call runs, and its result outlasts a cancel", async () => {
    const talk = start([calls("guarded"), calls("account", "wait")]);
    const turn = talk.say("go");
    await talk.answer("once");
    await talk.untilWaiting();
    talk.conversation.cancel();
    await turn;
    expect(resultsIn(await talk.remembered()).slice(0, 2)).toEqual(
      Array(2).fill("text: owner: shop"),
    );
  });

  test("a refused call does not run, and the model has the reason once", async () => {
    const talk = start([calls("guarded")]);
    const turn = talk.say("go");
    await talk.answer("reject", "not today");
    await turn;
    expect(talk.lines().slice(1)).toEqual([
      "denied guarded",
      "user: not today",
      "assistant: Done.",
    ]);
    expect(JSON.stringify(await talk.remembered()).match(/not today/g)).toHaveLength(1);
  });

  test.each([
    ["limit of output tokens", () => [[...words("The causes are"), finish("length")]]],
    ["content filter", () => [[...words("The causes are"), finish("content-filter")]]],
    ["stream ended", () => [words("The causes are").slice(0, 2)]],
    ["step limit", () => [calls("account"), calls("account"), calls("account")]],
  ])("a turn that is cut short says so: %s", async (cause, steps) => {
    const { say, lines } = start(steps());
    await say("go");
    expect(lines().at(-1)).toMatch(new RegExp(`^warning: .*${cause}`));
  });

  test("a tool with no execute ends the turn, unless the author has the user answer it", async () => {
    const plain = start([calls("colour")]);
    await plain.say("go");
    expect(plain.lines()).toEqual(["user: go", "unfinished colour"]);

    const colour = async (_input, { ask }) => (await ask({ question: "Which?" }))[0];
    const asking = start([calls("colour")], {}, { answers: { colour } });
    const turn = asking.say("go");
    await asking.reply("blue");
    await turn;
    expect(asking.lines()).toEqual(["user: go", "completed colour", "assistant: Done."]);
    expect(resultsIn(await asking.remembered())).toEqual(["text: blue"]);
  });

  test("an error beside other data is ended, with all of the data", async () => {
    const { say, lines, state } = start([calls("pods")]);
    await say("go");
    expect(lines()[1]).toBe("ended pods");
    expect(state.entries[1].state.result).toEqual({ pod: "a", error: "OOMKilled" });
  });

  test("a model's files and sources are shown", async () => {
    const source = { type: "source", sourceType: "url", id: "s", url: "https://example.com/a" };
    const data = release.name === "ai 6" ? "aGk=" : { type: "data", data: "aGk=" };
    const { say, state } = start([
      [source, { type: "file", mediaType: "image/png", data }, finish("stop")],
    ]);
    await say("go");
    expect(JSON.stringify(state.entries.map((entry) => entry.state))).toMatch(
      /example.com\/a.*aGk=/,
    );
  });

  test("clear empties the model's history", async () => {
    const { say, conversation, remembered } = start([]);
    await say("go");
    await conversation.clear();
    expect(await remembered()).toEqual([]);
  });

  test("a recording grows in step with an output that is sent whole each time", async () => {
    const record = scratch().path("log");
    const { say } = start([calls("build")], { record });
    await say("go");
    expect(statSync(record).size).toBeLessThan(10 * 40_000);
  });
});
