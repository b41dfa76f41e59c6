import { expect, spyOn, test } from "bun:test";
import { copyFileSync, existsSync } from "node:fs";
import * as fc from "fast-check";
import { z } from "zod";
import { outcomeOf } from "#model";
import { scratchFolders } from "../../../apps/session/test/support/scratch";
import { aiSdkAgent } from "../src";
import { finish, lastPrompt, SDKS, words } from "./scripted-sdk";
import { talkTo } from "./talk";

const scratch = scratchFolders();
const tick = () => new Promise(setImmediate);

/** What the model does when it is next asked. */
const modelStep = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.array(fc.constantFrom("free", "guarded", "slow"), { minLength: 1, maxLength: 3 }),
  },
  fc.constantFrom("text", "error"),
);

const userAction = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom("send", "once", "reject", "reason", "release") },
  { weight: 2, arbitrary: fc.constantFrom("cancel", "quit", "kill", "clear") },
);

/** One user and one model, over several runs of a program that share a recording. */
class World {
  /** The calls that were given an allowing answer, and those of a guarded tool that ran. */
  allowed = new Set();
  ran = new Set();
  #count = 0;
  #held = [];

  constructor(release, wraps, steps) {
    const { ToolLoopAgent, DirectChatTransport, simulateReadableStream } = release.sdk;
    const model = () =>
      new release.Model({
        doStream: async ({ prompt }) => {
          const isProbe = JSON.stringify(prompt.at(-1)).includes("probe");
          const chunks = this.#chunksOf((!isProbe && steps.shift()) || "text");
          return {
            stream: simulateReadableStream({
              chunks,
              initialDelayInMs: null,
              chunkDelayInMs: null,
            }),
          };
        },
      });
    this.makeAgent = () => {
      this.model = model();
      const agent = new ToolLoopAgent({ model: this.model, tools: this.#tools() });
      return aiSdkAgent(wraps ? new DirectChatTransport({ agent }) : agent);
    };
    this.path = scratch().path;
    this.#start(this.path("log"));
  }

  #chunksOf(step) {
    if (step === "text") return [...words("Fine."), finish("stop")];
    if (step === "error") return [{ type: "error", error: "overloaded" }];
    const call = (toolName) => ({
      type: "tool-call",
      toolCallId: `c${++this.#count}`,
      toolName,
      input: "{}",
    });
    return [...step.map(call), finish("tool-calls")];
  }

  #tools() {
    const shared = {
      inputSchema: z.object({}),
      toModelOutput: () => ({ type: "text", value: "went well" }),
    };
    const guarded = (_input, { toolCallId }) => this.ran.add(toolCallId) && "private";
    const slow = (_input, { abortSignal }) =>
      new Promise((resolve, reject) => {
        this.#held.push(resolve);
        abortSignal.addEventListener("abort", () => reject(abortSignal.reason));
      });
    return {
      free: { ...shared, execute: () => "private" },
      guarded: { ...shared, needsApproval: true, execute: guarded },
      slow: { ...shared, execute: slow },
    };
  }

  #start(file) {
    this.file = file;
    this.conversation = talkTo(this.makeAgent(), { record: file, resume: file }).conversation;
  }

  #answer(option, reason = undefined) {
    const { state, requests } = this.conversation;
    const call = [...state.open].find(({ id }) => requests.awaits(id));
    if (call && option === "once") this.allowed.add(call.id);
    if (call) requests.answer(call.id, option, reason);
  }

  async act(action) {
    const { conversation } = this;
    await conversation.opened;
    if (action === "send") void conversation.send(`message ${++this.#count}`);
    else if (action === "reason") this.#answer("reject", `reason ${++this.#count}`);
    else if (action === "release") this.#held.shift()?.("private");
    else if (action === "cancel") conversation.cancel();
    else if (action === "clear") await conversation.clear();
    else if (action === "quit" || action === "kill") await this.#restart(action === "kill");
    else this.#answer(action);
  }

  /** A kill leaves the recording as it is at that moment. */
  async #restart(isKilled) {
    const next = isKilled ? this.path(`log-${++this.#count}`) : this.file;
    if (isKilled && existsSync(this.file)) copyFileSync(this.file, next);
    await this.conversation.close();
    this.#start(next);
  }
}

function expectAgreement(state, prompt) {
  const parts = prompt.flatMap(({ content }) => content);
  const idsOf = (type) => parts.filter((part) => part.type === type).map((it) => it.toolCallId);
  const calls = state.entries.filter(({ kind }) => kind === "call");
  expect(idsOf("tool-call")).toEqual(calls.map(({ id }) => id));
  expect(idsOf("tool-result").toSorted()).toEqual(idsOf("tool-call").toSorted());
  const wentWell = parts.filter(({ output }) => output?.value === "went well");
  expect(wentWell.map(({ toolCallId }) => toolCallId).toSorted()).toEqual(
    calls
      .filter((call) => outcomeOf(call) === "completed")
      .map(({ id }) => id)
      .toSorted(),
  );
  expect(JSON.stringify(prompt)).not.toContain("private");
  // Only a message that failed with no reply at all is left out, so that it can be tried again.
  const messages = state.entries.filter(
    ({ text }, index) => text?.startsWith("message") && state.entries[index + 1]?.level !== "error",
  );
  for (const { text } of messages) expect(JSON.stringify(prompt)).toContain(`"${text}"`);
}

test("no call runs without an allowing answer, and after a resume the model's history agrees with the screen", async () => {
  // The SDK prints each error of the model's.
  using _silence = spyOn(console, "error").mockImplementation(() => {});
  // The loop pauses by the clock, so a slow machine is one whose clock moves on at each look.
  const clock = { now: Date.now(), step: 0 };
  using _clock = spyOn(Date, "now").mockImplementation(() => {
    clock.now += clock.step;
    return clock.now;
  });
  const property = fc.asyncProperty(
    fc.nat(SDKS.length - 1),
    fc.boolean(),
    fc.array(modelStep, { minLength: 4, maxLength: 12 }),
    fc.array(fc.tuple(userAction, fc.integer({ min: 1, max: 4 })), { minLength: 6, maxLength: 25 }),
    fc.constantFrom("quit", "kill"),
    fc.constantFrom(0, 5, 20),
    async (release, wraps, steps, actions, ending, slowness) => {
      clock.step = slowness;
      const world = new World(SDKS[release], wraps, [...steps]);
      for (const [action, ticks] of [["send", 3], ...actions, [ending, 0]]) {
        await world.act(action);
        for (let left = ticks; left > 0; left -= 1) await tick();
      }
      await world.conversation.send("probe");
      await world.conversation.close();
      expect([...world.ran].filter((id) => !world.allowed.has(id))).toEqual([]);
      expectAgreement(world.conversation.state, lastPrompt(world.model));
    },
  );
  await fc.assert(property, { seed: 20, numRuns: 200 });
}, 60_000);
