import { afterEach, describe, expect, setDefaultTimeout, test } from "bun:test";
import { join } from "node:path";
import { eventually, scratchFolders } from "../../../apps/session/test/support/scratch";
import { acpAgent } from "../src";
import { closeAll, talkTo } from "./talk";

setDefaultTimeout(30_000);
afterEach(closeAll);
const scratch = scratchFolders();
const ECHOING = join(import.meta.dir, "echoing-agent.ts");

function start(capabilities = {}, options = {}) {
  const talk = talkTo(acpAgent(process.execPath, [ECHOING, JSON.stringify(capabilities)], options));
  return {
    ...talk,
    play: (...messages) => talk.say(JSON.stringify(messages)),
    async heard(method = undefined) {
      await talk.say("report");
      const all = JSON.parse(talk.conversation.state.entries.at(-1).text);
      return all.filter((message) => message.method === method).map((it) => it.params ?? it.result);
    },
  };
}

const options = ["allow_once", "reject_once"].map((kind) => ({ optionId: kind, name: kind, kind }));
const request = (toolCall) => ({
  id: toolCall.toolCallId,
  method: "session/request_permission",
  params: { toolCall, options },
});
const update = (fields) => ({ method: "session/update", params: { update: fields } });
const command = (toolCallId) => ({
  toolCallId,
  kind: "execute",
  rawInput: { command: toolCallId },
});

describe("a form", () => {
  const form = (properties, required = Object.keys(properties)) => ({
    id: "form",
    method: "elicitation/create",
    params: { mode: "form", message: "All drafts go.", requestedSchema: { properties, required } },
  });

  test.each([
    [["Accept"], { action: "accept", content: {} }],
    [["Decline"], { action: "decline" }],
    [["y"], { action: "accept", content: {} }],
    [["No"], { action: "decline" }],
    [[], { action: "cancel" }],
  ])("with no fields waits for the user, who answers %j", async (answers, response) => {
    const { play, reply, heard } = start();
    const turn = play(form({}));
    expect((await reply(...answers)).question).toBe("All drafts go.");
    await turn;
    expect(await heard()).toEqual([response]);
  });

  test.each([
    [{ type: "boolean" }, ["maybe"], "no", false],
    [{ type: "integer", minimum: 1, maximum: 5 }, ["lots", "2.5", "99", " "], "3", 3],
    [{ type: "string", enum: ["A4", "A5"] }, ["B9"], "A5", "A5"],
    [{ type: "string", format: "email", pattern: null }, ["me"], "a@b.org", "a@b.org"],
    [{ type: "string", pattern: "^\\d+$", minLength: 2 }, ["ab", "1"], "12", "12"],
    [{ type: "array", items: { enum: ["a", "b"] }, maxItems: 1 }, ["c", "a+b"], "b", ["b"]],
  ])("asks again until the answer fits %j", async (property, wrong, right, value) => {
    const { play, reply, heard } = start();
    const turn = play(form({ field: { ...property, description: "Go on?" } }));
    for (const answer of wrong) await reply(...answer.split("+"));
    expect((await reply(right)).question).toMatch(
      /^All drafts go.\nGo on\?\n(From 1 to 5\.\n)?".*" does not fit\. \w/,
    );
    await turn;
    expect(await heard()).toEqual([{ action: "accept", content: { field: value } }]);
  });

  test("lists a question once, with the answer that was taken", async () => {
    const { play, reply, state } = start();
    const turn = play(form({ copies: { type: "integer", minimum: 1, maximum: 5 } }));
    expect((await reply("lots")).question).toBe("All drafts go.\nFrom 1 to 5.");
    await reply("9");
    await reply("3");
    await turn;
    const calls = state.entries.filter(({ kind }) => kind === "call");
    expect(calls.map((call) => call.state.metadata.answers)).toEqual([["3"]]);
  });

  test("with no fields takes other words for neither answer", async () => {
    const { play, reply, heard } = start();
    const turn = play(form({}));
    expect((await reply("sure, why not")).onlyOptions).toBe(true);
    expect((await reply()).question).toContain("Pick from the options.");
    await turn;
    expect(await heard()).toEqual([{ action: "cancel" }]);
  });

  test("takes the user's own words where it has a place for them, and lets a field stay empty", async () => {
    const { play, reply, heard } = start();
    const colour = { type: "string", enum: ["red"] };
    const turn = play(form({ colour, other: { type: "string" }, count: { type: "number" } }, []));
    await reply("teal");
    await reply("Leave it empty");
    await turn;
    expect(await heard()).toEqual([{ action: "accept", content: { other: "teal" } }]);
  });
});

describe("a request", () => {
  test("that is refused with a reason ends the turn, and the reason comes next", async () => {
    const { play, answer, lines, heard } = start();
    const turn = play(request(command("first")), request(command("second")));
    await answer("reject_once", "touch nothing");
    await turn;
    expect(lines().slice(1, 4)).toEqual([
      "denied bash",
      "warning: The turn was cancelled.",
      "user: touch nothing",
    ]);
    expect(await heard()).toEqual([{ outcome: { outcome: "selected", optionId: "reject_once" } }]);
  });

  test("has the paths of its locations", async () => {
    const { play, answer, state } = start();
    const locations = [{ path: "/shop/orders.db" }, { path: "/shop/keys.txt" }];
    const turn = play(
      request({ toolCallId: "a", title: "Delete files", kind: "delete", locations }),
    );
    await answer("reject_once");
    await turn;
    expect(state.call("a").state.input.locations).toBe("/shop/orders.db\n/shop/keys.txt");
  });

  test("to write a file that is there says so, and has the diff", async () => {
    const { play, answer, state } = start();
    const path = scratch().write("a.txt", "one\ntwo\n");
    const content = [{ type: "diff", path, oldText: null, newText: "one\n2\n" }];
    const turn = play(request({ toolCallId: "a", title: "Write", kind: "edit", content }));
    expect((await answer("reject_once")).title).toContain("replaces the file");
    await turn;
    expect(state.call("a").state.metadata.diff).toContain(" one\n-two\n+2\n");
  });
});

test.each(["in_progress", "failed"])(
  "news that a call is %s after its turn does not list it again",
  async (status) => {
    const { play, lines } = start();
    await play(update({ sessionUpdate: "tool_call", status: "in_progress", ...command("a") }));
    await play(update({ sessionUpdate: "tool_call_update", toolCallId: "a", status }));
    expect(lines().filter((line) => line.endsWith(" bash"))).toHaveLength(1);
  },
);

test("a turn that Claude's adapter begins by itself shows as working, and can be cancelled", async () => {
  const { conversation, play, heard } = start();
  const sdkMessage = (message) => ({ method: "_claude/sdkMessage", params: { message } });
  void play({
    later: sdkMessage({ type: "system", subtype: "init" }),
    onCancel: sdkMessage({ type: "result" }),
  });
  await eventually(() => conversation.turns === 2);
  expect(conversation.phase).toBe("working");
  conversation.cancel();
  await conversation.settled();
  expect(await heard("session/cancel")).toHaveLength(1);
});

test("modes are stepped through in order, and other options are commands", async () => {
  const { conversation, state, say, heard, lines } = start();
  await conversation.opened;
  expect([conversation.nextMode(), conversation.nextMode()]).toEqual([true, true]);
  await eventually(() => state.mode === "plan");
  await conversation.send("/reasoning-effort high");
  expect(lines()).toEqual(["info: The reasoning effort is high."]);
  await say();
  const values = (await heard("session/set_config_option")).map(({ value }) => value);
  expect(values).toEqual(["edit", "plan", "high"]);
});

test("MCP servers are passed on, but for those that the agent cannot take", async () => {
  const mcpServers = {
    local: { command: "shop-mcp", args: ["--ro"], env: { SHOP: "1" } },
    web: { url: "https://example.com/mcp" },
    old: { type: "sse", url: "https://example.com/sse" },
  };
  const { heard, lines } = start({ mcpCapabilities: { http: true } }, { mcpServers });
  expect((await heard("session/new"))[0].mcpServers).toEqual([
    { name: "local", command: "shop-mcp", args: ["--ro"], env: [{ name: "SHOP", value: "1" }] },
    { name: "web", type: "http", url: "https://example.com/mcp", headers: [] },
  ]);
  expect(lines()[0]).toContain('"old" is left out');
  expect(() => acpAgent("x", [], { mcpServers: { bad: {} } })).toThrow('"bad" needs a url');
});

test("the command takes MCP servers from a file, and names one that it cannot read", () => {
  const { folder, write } = scratch();
  const toolglow = join(import.meta.dir, "../../../bin/toolglow.js");
  const run = (file) =>
    Bun.spawnSync(
      [
        process.execPath,
        toolglow,
        "run",
        "--mcp-config",
        file,
        "--json",
        "--prompt",
        "hi",
        "--",
        process.execPath,
        ECHOING,
      ],
      { cwd: folder, env: { ...process.env, XDG_STATE_HOME: folder } },
    );
  const servers = JSON.stringify({ mcpServers: { shop: { command: "shop-mcp" } } });
  expect(`${run(write("good.json", servers)).stdout}`).toMatch(/session\/new.*shop-mcp/);
  const { exitCode, stderr } = run(write("bad.json", "{}"));
  expect([exitCode, `${stderr}`]).toEqual([2, expect.stringContaining('has no "mcpServers"')]);
});

describe("the last session", () => {
  test("is the newest that the agent lists for this folder, until a clear", async () => {
    const listing = { loadSession: true, sessionCapabilities: { list: {} } };
    const { conversation, heard } = start(listing, { last: true });
    expect(await heard("session/load")).toMatchObject([{ sessionId: "newest" }]);
    await conversation.clear();
    expect([await heard("session/load"), await heard("session/new")]).toMatchObject([[], [{}]]);
  });

  test("of an agent that lists none is the one that the command hosted last", () => {
    const { folder } = scratch();
    const toolglow = join(import.meta.dir, "../../../bin/toolglow.js");
    const agent = [process.execPath, ECHOING, '{"loadSession":true}'];
    const run = () =>
      Bun.spawnSync(
        [process.execPath, toolglow, "run", "--last", "--json", "--prompt", "hi", "--", ...agent],
        {
          cwd: folder,
          env: { ...process.env, XDG_STATE_HOME: folder },
        },
      ).stdout.toString();
    const first = run();
    expect(first).toContain("Found no earlier session");
    expect(run()).toMatch(new RegExp(`session/load.*${/"acpSession":"(\w+)"/.exec(first)[1]}`));
  });
});

test.each([
  ["claude", "claude-agent-acp"],
  ["codex", "codex-acp"],
  ["gemini", "gemini --acp"],
  ["opencode", "opencode acp"],
])("%s by itself is not started, and the way in is named", async (name, way) => {
  await expect(talkTo(acpAgent(name)).conversation.opened).rejects.toThrow(`Run ${way}`);
});

test("a program that stays silent is doubted long before it is given up on", async () => {
  const { lines } = talkTo(acpAgent("sleep", ["60"]));
  await eventually(() => lines().length > 0);
  expect(lines()).toEqual([expect.stringContaining("may not speak the Agent Client Protocol")]);
});
