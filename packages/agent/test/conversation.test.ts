import { afterEach, describe, expect, test } from "bun:test";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { createSessionState, outcomeOf } from "#model";
import { renderCall, toAnsi } from "#render";
import { eventually, scratchFolders } from "../../../apps/session/test/support/scratch";
import { createConversation } from "../src";
import { linesOf } from "./talk";

const scratch = scratchFolders();
const open = [];
afterEach(() => Promise.allSettled(open.splice(0).map((conversation) => conversation.close())));

/** A conversation whose user picks `pick` at each request that is left to them. */
function start(agent, { pick = "reject", ...options } = {}) {
  const conversation = createConversation(agent, options);
  const asked = [];
  conversation.subscribe(async (event) => {
    if (event.type !== "permission" || !event.options) return;
    await null;
    if (!conversation.state.call(event.id)?.permission) return;
    asked.push(event.options);
    conversation.answer(event.id, pick);
  });
  open.push(conversation);
  return { conversation, asked, send: conversation.send, lines: () => linesOf(conversation.state) };
}

async function* using(tool, { ask }) {
  const { id, approved } = await ask({ tool, input: { size: 1 } });
  if (approved) yield { type: "tool", id, status: "completed" };
}

async function* counting(message, { history }) {
  yield { type: "tool", id: "1", tool: "count", status: "completed" };
  yield `Before: ${history.join()}`;
  yield { type: "history", data: message };
}

const eventsIn = (file) => readFileSync(file, "utf8").split("\n").filter(Boolean).map(JSON.parse);

function replayed(file) {
  const state = createSessionState();
  for (const event of eventsIn(file)) state.apply(event);
  return state;
}

test("each send resolves when its own turn ends, also after a cancel or a close", async () => {
  const { conversation, send, lines } = start(async function* (message, { signal }) {
    if (message === "wait")
      await new Promise((resolve) => signal.addEventListener("abort", resolve));
    else if (message === "deaf") await new Promise(() => {});
    else yield message;
  });
  const turns = [send("wait"), send("hi")];
  await eventually(() => lines().length > 0);
  conversation.cancel();
  await Promise.all(turns);
  expect(lines().slice(1)).toEqual([
    "warning: The turn was cancelled.",
    "user: hi",
    "assistant: hi",
  ]);
  await Promise.all([send("deaf"), send("never"), conversation.close()]);
  await expect(send("late")).rejects.toThrow("closed");
});

test("a listener may answer at once, and an option that is not there is an error", async () => {
  const conversation = createConversation(using);
  const errors = [];
  conversation.subscribe(({ id, options }) => {
    if (!options) return;
    try {
      conversation.answer(id, "yes");
    } catch ({ message }) {
      errors.push(message);
    }
    conversation.answer(id, "once");
  });
  await conversation.send("bash");
  expect(linesOf(conversation.state).at(-1)).toBe("completed bash");
  expect(errors).toEqual(['There is no option "yes". Use one of: once, reject.']);
});

test("a rejected call that the agent reports done gets no tick", async () => {
  const { conversation, send } = start(async function* (_message, { ask }) {
    const { id } = await ask({ tool: "bash" });
    yield { type: "tool", id, status: "completed", output: "skipped" };
  });
  await send("go");
  const call = conversation.state.entries[1];
  expect([outcomeOf(call), call.state.output, call.state.error]).toEqual([
    "denied",
    "skipped",
    expect.stringContaining("reports it done"),
  ]);
});

test("a misspelt type or status gets one warning that names it", async () => {
  const { send, lines } = start(async function* () {
    yield* Array(2).fill({ type: "tool_call", id: "a" });
    yield { type: "tool", id: "a", tool: "bash", status: "done" };
  });
  await send("go");
  expect(lines().filter((line) => line.startsWith("warning"))).toEqual([
    expect.stringContaining('"tool_call"'),
    expect.stringContaining('"done"'),
  ]);
});

describe("a policy", () => {
  test("answers without asking, which shows on the call", async () => {
    const approve = async ({ tool, input }) => (tool === "read" && input.size ? "allow" : "reject");
    const { conversation, send, asked, lines } = start(using, { approve });
    await send("read");
    await send("bash");
    expect([asked, lines()[1], lines()[3]]).toEqual([[], "completed read", "denied bash"]);
    const headerOf = (index) =>
      toAnsi(renderCall(conversation.state.entries[index], { width: 80 }));
    expect(headerOf(1)).toContain("allowed by policy");
    expect(headerOf(3)).toContain("denied by policy");
  });

  test.each([
    ["says ask", () => "ask"],
    ["throws", () => Promise.reject(new Error("no rules"))],
    ["gives nonsense", () => true],
  ])("that %s has the user asked, whatever was always allowed", async (_name, approve) => {
    const allowed = scratch().write("allowed.json", '{"tools":["bash"]}');
    const { send, asked } = start(using, { approve, allowed });
    await send("bash");
    expect(asked.flat().map(({ id }) => id)).toEqual(["once", "reject"]);
  });

  test("that never decides does not keep a cancelled turn open", async () => {
    const { conversation, send, lines } = start(using, { approve: () => new Promise(() => {}) });
    const turn = send("bash");
    await eventually(() => conversation.state.open.size > 0);
    conversation.cancel();
    await turn;
    expect(lines()[1]).toBe("cancelled bash");
  });
});

describe("an allowed file", () => {
  test("keeps an always between runs, for that one tool", async () => {
    const allowed = scratch().path("settings/allowed.json");
    const first = start(using, { allowed, pick: "always" });
    await first.send("deploy");
    expect(first.asked[0][1].detail).toBe("every deploy call, in later runs too");
    const second = start(using, { allowed });
    await second.send("deploy");
    await second.send("bash");
    expect([second.lines()[1], second.lines()[3]]).toEqual(["completed deploy", "denied bash"]);
  });

  test.each(['{"tools":["bash"', '["bash"]', '{"tools":["bash",1]}'])(
    "that holds %s allows nothing, and says so",
    async (text) => {
      const { send, lines } = start(using, { allowed: scratch().write("allowed.json", text) });
      await send("bash");
      expect(lines()).toEqual([
        expect.stringMatching(/^warning: .*allowed.json allows nothing: it is damaged/),
        "user: bash",
        "denied bash",
      ]);
    },
  );
});

describe("questions", () => {
  test("a secret reaches the agent, and no event", async () => {
    const record = scratch().path("log");
    let token;
    const agent = async function* (_message, { ask }) {
      [token] = await ask({ question: "Token?", secret: true });
      yield "Thanks.";
    };
    const { send } = start(agent, { record, onQuestion: () => ["hunter2"] });
    await send("go");
    expect(token).toBe("hunter2");
    expect(readFileSync(record, "utf8")).toMatch(/Token\?[\s\S]*\(secret\)/);
    expect(readFileSync(record, "utf8")).not.toContain("hunter2");
  });

  test("that of a command is no call", async () => {
    const run = async (_argument, { ask }) => (await ask({ question: "Who?" }))[0];
    const commands = [{ name: "greet", run }];
    const { send, lines } = start(counting, { commands, onQuestion: () => ["you"] });
    await send("/greet");
    expect(lines()).toEqual(["user: you", "completed count", "assistant: Before: "]);
  });
});

describe("a recording", () => {
  const commands = [
    { name: "clear", run: (_argument, { clear }) => clear() },
    { name: "resume", run: (file, { resume }) => resume(file) },
  ];

  async function run(file, ...messages) {
    const talk = start(counting, { record: file, resume: file, commands });
    for (const message of messages) await talk.send(message);
    await talk.conversation.close();
    return talk.lines();
  }

  test("loses nothing to a clear, and resumes from after it", async () => {
    const file = scratch().path("log");
    expect(await run(file, "a", "/clear", "b")).toEqual([
      "user: b",
      "completed count",
      "assistant: Before: ",
    ]);
    expect((await run(file, "c")).filter((line) => !line.includes("count"))).toEqual([
      "user: b",
      "assistant: Before: ",
      "user: c",
      "assistant: Before: b",
    ]);
    const all = linesOf(replayed(file));
    expect([all.length, all[3]]).toEqual([10, "info: The conversation was cleared."]);
  });

  test("can take the place of the conversation, unless it cannot be read", async () => {
    const { path } = scratch();
    await run(path("other"), "x");
    const lines = await run(path("log"), "a", `/resume ${path("other")}`, "/resume none", "y");
    expect([lines[0], lines[3], lines.at(-1)]).toEqual([
      "user: x",
      "error: /resume failed: Cannot resume none: no such file or folder.",
      "assistant: Before: x",
    ]);
    expect(linesOf(replayed(path("log"))).filter((line) => line.includes("count"))).toHaveLength(3);
    expect((await run(path("log"), "z")).at(-1)).toBe("assistant: Before: x,y");
  });

  test("takes one writer at a time, and the lock of a killed one is no obstacle", async () => {
    const { path, write } = scratch();
    const record = path("log");
    write("log.lock", `${Bun.spawnSync(["true"]).pid}\n`);
    const first = start(counting, { record });
    await first.send("a");
    const refusal = await start(counting, { record })
      .send("b")
      .catch((error) => error);
    expect(refusal.stack).toMatch(/^Error: .*is recording to it.*$/);
    await first.conversation.close();
    expect([linesOf(replayed(record))[0], existsSync(path("log.lock"))]).toEqual([
      "user: a",
      false,
    ]);
  });

  test.skipIf(process.platform !== "linux")(
    "is free once its writer has ended, though its parent has not been told",
    async () => {
      const { path, write } = scratch();
      await using parent = Bun.spawn(["sh", "-c", "sleep 0.1 & echo $!; exec sleep 60"]);
      const { value } = await parent.stdout.getReader().read();
      const id = Number(new TextDecoder().decode(value));
      await eventually(() => readFileSync(`/proc/${id}/stat`, "utf8").includes(") Z "));
      write("log.lock", `${id}\n`);
      expect(await run(path("log"), "a")).toContain("user: a");
    },
  );

  test("that is compressed is not added to", async () => {
    const { path, write } = scratch();
    await run(path("log"), "a");
    const packed = gzipSync(readFileSync(path("log")));
    const file = write("log.gz", packed);
    await expect(run(file, "b")).rejects.toThrow("it is compressed");
    expect(readFileSync(file)).toEqual(packed);
  });

  test("that has a damaged line gets a warning, once", async () => {
    const file = scratch().path("log");
    await run(file, "a", "b");
    writeFileSync(file, readFileSync(file, "utf8").replace(/("type":"history","da).*/, "$1"));
    await run(file, "c");
    expect((await run(file, "d")).filter((line) => line.startsWith("warning"))).toEqual([
      expect.stringMatching(/Line \d+ of .* is damaged, so the agent may lack part of the history/),
    ]);
  });

  test("stays small where each output replaces the last, and ends with the newest", async () => {
    const record = scratch().path("log");
    const outputOf = (count) => `${count} of 300\n${"x".repeat(count * 100)}`;
    const agent = async function* () {
      for (let count = 1; count <= 300; count += 1)
        yield { type: "tool", id: "a", tool: "bash", status: "running", output: outputOf(count) };
    };
    await start(agent, { record }).send("go");
    expect(statSync(record).size).toBeLessThan(300_000);
    expect(replayed(record).call("a").state.output).toBe(outputOf(300));
  });
});
