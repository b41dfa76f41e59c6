import { afterEach, describe, expect, test } from "bun:test";
import { copyFileSync, readFileSync } from "node:fs";
import {
  Agent,
  applyPatchTool,
  handoff,
  run,
  setTracingDisabled,
  shellTool,
  tool,
} from "@openai/agents";
import { assistantMessage, functionCall, ScriptedModel } from "@openai/agents/testing";
import { z } from "zod";
import { eventually, scratchFolders } from "../../../apps/session/test/support/scratch";
import { openAiAgent } from "../src";
import { NO_RESULT } from "../src/history/memory";
import { call, serveModel, toldIn } from "./scripted-openai";
import { closeAll, talkTo } from "./talk";

setTracingDisabled(true);
const scratch = scratchFolders();
const servers = [];
const ran = [];

afterEach(async () => {
  await closeAll();
  for (const server of servers.splice(0)) await server.stop(true);
  ran.length = 0;
});

const define = (name, execute, more = {}) =>
  tool({ name, description: name, parameters: z.object({}), execute, ...more });

function broken() {
  throw new Error("disk full");
}

const untilAborted = (_input, _context, { signal }) =>
  new Promise((_resolve, reject) => signal.addEventListener("abort", () => reject(signal.reason)));

const rejecting = {
  name: "no",
  run: async () => ({ behavior: { type: "rejectContent", message: "Held back" } }),
};
const PIXEL = "data:image/png;base64,AAAA";

const TOOLS = [
  define("orders", ({ city }) => ({ rows: [{ city }] }), {
    parameters: z.object({ city: z.string() }),
  }),
  define("weather", () => "Sunny"),
  define("chart", () => ({ type: "image", image: PIXEL })),
  define("refund", () => `Refund ${ran.push("refund")}`, { needsApproval: true }),
  define("wait", untilAborted),
  define("throws", broken),
  define("explains", broken, { errorFunction: (_context, error) => `Failed: ${error.message}` }),
  define("fatal", broken, { errorFunction: null }),
  define("slow", untilAborted, { timeoutMs: 1 }),
  define("stopped", () => ran.push("stopped"), { inputGuardrails: [rejecting] }),
  define("withheld", () => "secret", { outputGuardrails: [rejecting] }),
];

async function startOn(api, steps, { agent = () => ({}), options = {}, loop = {} } = {}) {
  const { model, requests, server } = await serveModel(api, steps);
  servers.push(server);
  const sdkAgent = new Agent({ name: "Shop", model, tools: TOOLS, ...agent(model) });
  const talk = talkTo(openAiAgent(run, sdkAgent, options), loop);
  return {
    ...talk,
    requests,
    calls: () => talk.conversation.state.entries.filter(({ kind }) => kind === "call"),
    shows: (text) => eventually(() => talk.lines().join().includes(text)),
    async remembered() {
      await talk.say("next");
      return toldIn(requests.at(-1)).slice(0, -1);
    },
  };
}

describe.each(["Responses", "Chat Completions"])("on %s", (api) => {
  const start = (steps, more = undefined) => startOn(api, steps, more);

  test("streams text and arguments, and gives the tool's own value and the usage", async () => {
    const talk = await start([
      { thought: "Hm.", text: "Looking.", calls: [call("orders", { city: "Oslo" })] },
    ]);
    await talk.say("hi");
    expect(talk.lines()).toEqual([
      "user: hi",
      "reasoning: Hm.",
      "assistant: Looking.",
      "completed orders",
      "assistant: Done.",
    ]);
    const pieces = (type) =>
      talk.events.filter((event) => event.type === type).map(({ text }) => text);
    expect(pieces("input")).toEqual(['{"city"', ':"Oslo"}']);
    expect(pieces("text")).toContain("Look");
    expect(talk.calls()[0].state.result).toEqual({ rows: [{ city: "Oslo" }] });
    expect(talk.state.usage).toEqual({ input: 20, output: 10, cached: 8 });
    expect([talk.state.model, talk.state.context.used]).toEqual(["scripted-1", 10]);
    expect(await talk.remembered()).toEqual([
      "user: hi",
      "assistant: Looking.",
      "call: orders",
      'result: {"rows":[{"city":"Oslo"}]}',
      "assistant: Done.",
    ]);
  });

  test.each([
    ["returns a text", call("weather"), "completed weather"],
    ["throws", call("throws"), "failed throws"],
    ["words its own error", call("explains"), "ended explains"],
    ["times out", call("slow"), "failed slow"],
    ["is stopped by a guardrail", call("stopped"), "failed stopped"],
    ["has its result withheld", call("withheld"), "ended withheld"],
    ["gets no JSON", call("orders", "{oops"), "failed orders"],
    ["gets the wrong arguments", call("orders", { city: 3 }), "failed orders"],
    ["does not exist", call("missing"), "failed missing"],
  ])("a tool that %s", async (_what, made, line) => {
    const options = { toolNotFoundBehavior: "return_error_to_model" };
    const talk = await start([{ calls: [made] }], { options });
    await talk.say("go");
    expect(talk.lines()).toEqual(["user: go", line, "assistant: Done."]);
  });

  test("a call is pending until it runs, behind another's approval too", async () => {
    const agent = () => ({
      tools: [...TOOLS, define("hold", untilAborted, { needsApproval: true })],
    });
    const talk = await start([{ calls: [call("hold"), call("hold"), call("hold")] }], { agent });
    const statuses = () => talk.calls().map(({ status }) => status);
    void talk.say("go");
    for (const asked of [0, 1, 2]) {
      await eventually(() => talk.calls()[asked]?.permission);
      expect(statuses()).toEqual(["pending", "pending", "pending"]);
      await talk.answer("once");
    }
    await eventually(() => statuses().every((status) => status === "running"));
  });

  test("a call that needs no approval runs while another waits for its request", async () => {
    const talk = await start([{ calls: [call("refund"), call("wait")] }]);
    void talk.say("go");
    await eventually(() => talk.calls()[1]?.status === "running");
    expect(talk.calls()[0].status).toBe("pending");
  });

  test("a reason is not lost when the turn is cancelled at the next request", async () => {
    const talk = await start([{ calls: [call("refund"), call("refund")] }]);
    void talk.say("go");
    await talk.answer("reject", "Too much");
    await eventually(() => talk.calls()[1].permission);
    talk.conversation.cancel();
    await talk.conversation.settled();
    expect(await talk.remembered()).toContain("user: Too much");
  });

  test("runs only what is allowed, and the model hears why not", async () => {
    const talk = await start([{ calls: [call("weather"), call("refund"), call("refund")] }]);
    const turn = talk.say("go");
    await talk.answer("reject", "Too much");
    expect(ran).toEqual([]);
    await talk.answer("once");
    await turn;
    expect(ran).toEqual(["refund"]);
    expect(talk.lines()).toEqual([
      "user: go",
      "completed weather",
      "denied refund",
      "completed refund",
      "user: Too much",
      "assistant: Done.",
    ]);
    expect(talk.state.usage.input).toBe(20);
    expect((await talk.remembered()).filter((line) => line.startsWith("result"))).toEqual([
      "result: Sunny",
      "result: The user rejected this call, and said: Too much",
      "result: Refund 1",
    ]);
  });

  test("a cancel during a request runs nothing, though an earlier one was allowed", async () => {
    const talk = await start([{ calls: [call("refund"), call("refund")] }]);
    const turn = talk.say("go");
    await talk.answer("once");
    await talk.shows("refund,waiting refund");
    talk.conversation.cancel();
    await turn;
    expect((await talk.remembered()).slice(3)).toEqual([
      `result: ${NO_RESULT}`,
      `result: ${NO_RESULT}`,
    ]);
    expect(ran).toEqual([]);
    expect(talk.lines().slice(1, 3)).toEqual(["cancelled refund", "cancelled refund"]);
  });

  test("a cancel keeps the result of a call that had finished", async () => {
    const talk = await start([{ calls: [call("weather"), call("wait")] }], {
      agent: () => ({
        tools: [
          TOOLS[1],
          define("wait", (...given) => {
            ran.push("wait");
            return untilAborted(...given);
          }),
        ],
      }),
    });
    const turn = talk.say("go");
    await eventually(() => ran.length > 0);
    talk.conversation.cancel();
    await turn;
    expect(talk.lines().slice(1, 3)).toEqual(["completed weather", "cancelled wait"]);
    expect((await talk.remembered()).slice(3)).toEqual(["result: Sunny", "result: aborted"]);
  });

  test("a cancel keeps the words that were shown", async () => {
    const talk = await start([{ text: "Half a th", end: "hang" }]);
    const turn = talk.say("go");
    await talk.shows("Half a th");
    talk.conversation.cancel();
    await turn;
    expect(await talk.remembered()).toEqual(["user: go", "assistant: Half a th"]);
  });

  test.each([
    ["length", "limit of output tokens"],
    ["filter", "content filter"],
    ["drop", "stream ended before"],
  ])("a reply that ends by %s says so", async (end, cause) => {
    const talk = await start([{ text: "Half", end }]);
    await talk.say("go");
    expect(talk.lines()).toEqual([
      "user: go",
      "assistant: Half",
      expect.stringMatching(`^warning: .*${cause}`),
    ]);
    expect(await talk.remembered()).toEqual(["user: go", "assistant: Half"]);
  });

  test("the step limit says so, and loses no result", async () => {
    const talk = await start([{ calls: [call("weather")] }], { options: { maxTurns: 1 } });
    await talk.say("go");
    expect(talk.lines()).toEqual([
      "user: go",
      "completed weather",
      expect.stringContaining("step limit"),
    ]);
    expect(await talk.remembered()).toEqual(["user: go", "call: weather", "result: Sunny"]);
  });

  test("an error shows its cause, and a retry says the message once", async () => {
    const talk = await start([{ status: 401 }]);
    await talk.say("go");
    expect(talk.lines().at(-1)).toMatch(/^error: .*No such key/);
    talk.conversation.retry();
    await talk.say();
    expect(toldIn(talk.requests.at(-1))).toEqual(["user: go"]);
  });

  test("a tool that ends the run gets no tick, and the conversation goes on", async () => {
    const talk = await start([{ calls: [call("fatal")] }]);
    await talk.say("go");
    expect(talk.lines()).toEqual([
      "user: go",
      "unfinished fatal",
      expect.stringMatching(/^error: .*disk full/),
    ]);
    expect(await talk.remembered()).toEqual(["user: go", "call: fatal", `result: ${NO_RESULT}`]);
  });

  test("a turn that was killed resumes with all that its screen shows", async () => {
    const { path } = scratch();
    const steps = [{ text: "Hello." }, { calls: [call("weather")] }, { calls: [call("wait")] }];
    const first = await start(steps, { loop: { record: path("live.jsonl") } });
    void first.say("hi", "go");
    await first.shows("running wait");
    await eventually(() => readFileSync(path("live.jsonl"), "utf8").includes('"tool":"wait"'));
    copyFileSync(path("live.jsonl"), path("killed.jsonl"));
    const second = await start([], { loop: { resume: path("killed.jsonl") } });
    expect(await second.remembered()).toEqual([
      "user: hi",
      "assistant: Hello.",
      "user: go",
      "call: weather",
      "result: Sunny",
      "call: wait",
      `result: ${NO_RESULT}`,
    ]);
    await second.conversation.clear();
    expect(await second.remembered()).toEqual([]);
  });
});

describe("the SDK's own kinds of call", () => {
  const start = (steps, more = undefined) => startOn("Responses", steps, more);

  test("a handoff lasts over a resume, with the history that its filter left", async () => {
    const record = scratch().path("log.jsonl");
    const inputFilter = (given) => ({ ...given, inputHistory: given.inputHistory.slice(-1) });
    const agent = (model) => ({
      handoffs: [
        handoff(new Agent({ name: "Billing", instructions: "Bill.", model }), { inputFilter }),
      ],
    });
    const first = await start([{ text: "Hello." }, { calls: [call("transfer_to_Billing")] }], {
      agent,
      loop: { record },
    });
    await first.say("hi", "pay");
    expect(first.lines().slice(-2)).toEqual(["completed transfer_to_Billing", "assistant: Done."]);
    await first.conversation.close();
    const second = await start([], { agent, loop: { resume: record } });
    expect((await second.remembered()).slice(0, 2)).toEqual([
      "user: pay",
      "call: transfer_to_Billing",
    ]);
    expect(second.requests[0].instructions).toBe("Bill.");
  });

  test("an agent that is a tool asks for its own calls", async () => {
    const model = new ScriptedModel([
      [functionCall("refund", {}, { callId: "inner" })],
      [assistantMessage("Paid")],
    ]);
    const clerk = new Agent({ name: "Clerk", model, tools: TOOLS }).asTool({ toolName: "clerk" });
    const talk = await start([{ calls: [call("clerk", { input: "Pay" })] }], {
      agent: () => ({ tools: [clerk] }),
    });
    const turn = talk.say("go");
    await talk.answer("once");
    await turn;
    expect(ran).toEqual(["refund"]);
    expect(talk.lines()).toEqual([
      "user: go",
      "completed clerk",
      "ended refund",
      "assistant: Done.",
    ]);
  });

  test("an MCP tool gets no tick, since the SDK drops its isError", async () => {
    const server = {
      name: "files",
      listTools: async () => [{ name: "stat", inputSchema: { type: "object", properties: {} } }],
      callTool: async () => [{ type: "text", text: "Gone" }],
    };
    const talk = await start([{ calls: [call("stat")] }], {
      agent: () => ({ mcpServers: [server] }),
    });
    await talk.say("go");
    expect([talk.lines()[1], talk.calls()[0].state.output]).toEqual(["ended stat", "Gone"]);
  });

  test("a command goes by its exit code, and a patch by its status", async () => {
    const shell = {
      run: async ({ commands: [exit] }) =>
        exit === "throw"
          ? broken()
          : {
              output: [
                { stdout: "out", stderr: "", outcome: { type: "exit", exitCode: Number(exit) } },
              ],
            },
    };
    const editor = { createFile: async () => ({ output: "Made" }), deleteFile: broken };
    const items = [
      ...["0", "2", "throw"].map((exit) => ({
        type: "shell_call",
        id: exit,
        call_id: exit,
        action: { commands: [exit] },
      })),
      ...["create_file", "delete_file"].map((type) => ({
        type: "apply_patch_call",
        id: type,
        call_id: type,
        status: "completed",
        operation: { type, path: "a.txt", diff: "+a\n" },
      })),
    ];
    const tools = [shellTool({ shell }), applyPatchTool({ editor })];
    const talk = await start([{ items }], { agent: () => ({ tools }) });
    await talk.say("go");
    expect(talk.lines().slice(1, -1)).toEqual([
      "completed bash",
      "failed bash",
      "failed bash",
      "completed patch",
      "failed patch",
    ]);
    expect(talk.calls()[3].state.input.patchText).toContain("*** Add File: a.txt\n+a");
  });

  test("a hosted tool goes by what the provider says of it", async () => {
    const items = [
      {
        type: "web_search_call",
        id: "ws",
        status: "completed",
        action: { type: "search", query: "tea" },
      },
      {
        type: "mcp_call",
        id: "m",
        server_label: "wiki",
        name: "find",
        arguments: "{}",
        error: "Down",
      },
    ];
    const talk = await start([{ items, text: "So." }]);
    await talk.say("go");
    expect(talk.lines().filter((line) => !line.includes(":"))).toEqual([
      "completed websearch",
      "failed mcp",
    ]);
    expect(talk.calls()[0].state.input.query).toBe("tea");
  });

  test("a tool that has data for its errors gets no tick", async () => {
    const outputSchema = z.object({ count: z.number() });
    const tools = [define("count", broken, { outputSchema, errorFunction: () => ({ count: 0 }) })];
    const talk = await start([{ calls: [call("count")] }], { agent: () => ({ tools }) });
    await talk.say("go");
    expect(talk.lines()[1]).toBe("ended count");
  });

  test("a tool's picture reaches its call", async () => {
    const talk = await start([{ calls: [call("chart")] }]);
    await talk.say("go");
    expect(talk.calls()[0].state.metadata.images).toEqual([{ mime: "image/png", data: "AAAA" }]);
  });

  test("a response that failed shows the provider's words", async () => {
    const talk = await start([{ text: "Half", end: "failed" }]);
    await talk.say("go");
    expect(talk.lines().at(-1)).toStartWith("error: Overloaded");
  });
});

test("wrong arguments are named", () => {
  const agent = new Agent({ name: "Shop" });
  expect(() => openAiAgent(agent, run)).toThrow("run function, and then an Agent");
  expect(() => openAiAgent(run, agent, { session: {} })).toThrow("not session");
});
