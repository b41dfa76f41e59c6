import { afterEach, describe, expect, test } from "bun:test";
import { DirectChatTransport, readUIMessageStream, ToolLoopAgent, tool } from "ai";
import { z } from "zod";
import { eventually, scratchFolders } from "../../../apps/session/test/support/scratch";
import { aiSdkAgent } from "../src";
import { obedientModel } from "./mock-model";
import { closeAll, talkTo } from "./talk";

afterEach(closeAll);
const scratch = scratchFolders();

const simple = (execute) => tool({ inputSchema: z.object({}), execute });
const helper = () =>
  new ToolLoopAgent({
    model: obedientModel(),
    tools: { bash: simple(async () => ({ stdout: "no", exitCode: 2 })) },
  });

const tools = {
  wipe: simple(async () => "wiped"),
  crash: simple(() => Promise.reject(new Error("out of disk"))),
  hang: simple(
    (_input, { abortSignal }) =>
      new Promise((_resolve, reject) => abortSignal.addEventListener("abort", reject)),
  ),
  build: simple(async function* () {
    yield { progress: { done: 1, total: 4 }, metadata: { stage: "link" } };
    yield { output: "built" };
  }),
  task: simple(async function* () {
    const result = await helper().stream({ prompt: "use bash {}" });
    yield* readUIMessageStream({ stream: result.toUIMessageStream() });
  }),
};
const loop = () =>
  new ToolLoopAgent({ model: obedientModel(), tools, toolApproval: { wipe: "user-approval" } });

describe.each([
  ["a ToolLoopAgent", loop],
  [
    "a ChatTransport",
    () => new DirectChatTransport({ agent: loop(), onError: (error) => error.message }),
  ],
])("%s", (_name, make) => {
  const start = (options = {}) => talkTo(aiSdkAgent(make()), options);

  test("keeps its history over turns, and over a restart", async () => {
    const record = scratch().path("log");
    const first = start({ record });
    await first.say("one", "use build {}");
    const second = start({ resume: record });
    await second.say("three");
    expect(second.lines().at(-1)).toBe("assistant: Message 3: three");
  });

  test("goes on after an approval, and always covers the next call", async () => {
    const { say, answer, lines } = start();
    const turns = say("use wipe {}", "use wipe {}");
    await answer("always");
    await turns;
    expect(lines().filter((line) => /wipe$|wiped/.test(line))).toEqual(
      Array(2)
        .fill(["completed wipe", expect.stringContaining("wiped")])
        .flat(),
    );
  });

  test("gives the model a refusal with its reason, once", async () => {
    const { say, answer, lines } = start();
    const turn = say("use wipe {}");
    await answer("reject", "keep the logs");
    await turn;
    expect(lines().slice(1)).toEqual([
      "denied wipe",
      "user: keep the logs",
      expect.stringMatching(/^assistant: Result: .*keep the logs/),
    ]);
  });

  test.each(["hang", "wipe"])("goes on after %s was cancelled", async (name) => {
    const { conversation, state, say, lines } = start();
    const turn = say(`use ${name} {}`);
    await eventually(() =>
      name === "hang" ? state.open.size > 0 : conversation.requests.isWaiting,
    );
    conversation.cancel();
    await turn;
    await say("two");
    expect(lines()).toContain(`cancelled ${name}`);
    expect(lines().at(-1)).toBe("assistant: Message 2: two");
  });

  test("shows an error with its cause, and does not repeat the message on a retry", async () => {
    const { conversation, say, lines } = start();
    await say("fail");
    expect([lines().at(-1), conversation.failedMessage]).toEqual([
      expect.stringMatching(/^error: The key was refused/),
      "fail",
    ]);
    await say("use crash {}");
    await say("two");
    expect(lines()).toContain("failed crash");
    expect(lines().at(-1)).toBe("assistant: Message 2: two");
  });

  test("passes on a tool's progress and metadata, and a subagent's calls", async () => {
    const { state, say } = start();
    await say("use build {}", "use task {}");
    const [build, task] = state.entries.filter(({ kind }) => kind === "call");
    expect([build.progress, build.state]).toMatchObject([
      { done: 1, total: 4 },
      { output: "built", metadata: { stage: "link" } },
    ]);
    expect([task.state.output, task.children.map(({ status }) => status)]).toEqual([
      expect.stringContaining("Result"),
      ["error"],
    ]);
  });
});
