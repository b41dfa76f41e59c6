import { expect } from "bun:test";
import { copyFileSync, existsSync } from "node:fs";
import * as fc from "fast-check";
import { z } from "zod";
import { outcomeOf } from "#model";
import { aiSdkAgent } from "../src";
import { finish, lastPrompt, SDKS, words } from "./scripted-sdk";

/** What the model does when it is next asked. */
const modelStep = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.array(fc.constantFrom("free", "guarded", "slow"), { minLength: 1, maxLength: 3 }),
  },
  fc.constantFrom("text", "error"),
);

export const userAction = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom("send", "once", "reject", "reason", "release") },
  { weight: 2, arbitrary: fc.constantFrom("cancel", "quit", "kill", "clear") },
);

/** A release of the SDK, whether a transport wraps its agent, and what the model does. */
export const setting = fc.record({
  release: fc.nat(SDKS.length - 1),
  wraps: fc.boolean(),
  steps: fc.array(modelStep, { minLength: 4, maxLength: 12 }),
});

/** One model and its tools, over several runs of a program that share a recording. */
export class World {
  /** The calls that were given an allowing answer, and those of a guarded tool that ran. */
  allowed = new Set();
  ran = new Set();
  /** Whether the user has allowed every call until they quit. */
  allowsAll = false;
  #count = 0;
  #held = [];

  constructor({ release, wraps, steps }, path) {
    this.release = SDKS[release];
    this.wraps = wraps;
    this.steps = [...steps];
    this.path = path;
    this.file = path("log");
  }

  /** A text that no other is like. */
  numbered(stem) {
    return `${stem} ${++this.#count}`;
  }

  makeAgent() {
    const { ToolLoopAgent, DirectChatTransport, simulateReadableStream } = this.release.sdk;
    this.model = new this.release.Model({
      doStream: async ({ prompt }) => {
        const isProbe = JSON.stringify(prompt.at(-1)).includes("probe");
        const chunks = this.#chunksOf((!isProbe && this.steps.shift()) || "text");
        const delays = { initialDelayInMs: null, chunkDelayInMs: null };
        return { stream: simulateReadableStream({ chunks, ...delays }) };
      },
    });
    const agent = new ToolLoopAgent({ model: this.model, tools: this.#tools() });
    return aiSdkAgent(this.wraps ? new DirectChatTransport({ agent }) : agent);
  }

  /** Lets the oldest slow call finish. */
  finishSlowCall() {
    this.#held.shift()?.("private");
  }

  /** A kill leaves the recording as it is at this moment. */
  freezeRecording() {
    const left = this.path(`log-${++this.#count}`);
    if (existsSync(this.file)) copyFileSync(this.file, left);
    this.file = left;
  }

  /** No call ran without an allowing answer, and the model's newest prompt agrees with the screen. */
  expectSound(state) {
    expect([...this.ran].filter((id) => !this.allowed.has(id))).toEqual([]);
    expectAgreement(state, lastPrompt(this.model));
  }

  #chunksOf(step) {
    if (step === "text") return [...words("Fine."), finish("stop")];
    if (step === "error") return [{ type: "error", error: "overloaded" }];
    const call = (toolName) => {
      const id = `c${++this.#count}`;
      return { type: "tool-call", toolCallId: id, toolName, input: JSON.stringify({ id }) };
    };
    return [...step.map(call), finish("tool-calls")];
  }

  #tools() {
    const shared = {
      inputSchema: z.object({ id: z.string() }),
      toModelOutput: () => ({ type: "text", value: "went well" }),
    };
    const guarded = ({ id }) => {
      if (this.allowsAll) this.allowed.add(id);
      this.ran.add(id);
      return "private";
    };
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
  for (const { text } of messages) expect(JSON.stringify(prompt)).toContain(JSON.stringify(text));
}
