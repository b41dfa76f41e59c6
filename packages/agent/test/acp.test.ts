import { afterEach, describe, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AGENT } from "../../../apps/session/test/support/app";
import { eventually, jsonLines, scratchFolders } from "../../../apps/session/test/support/scratch";
import { acpAgent } from "../src";
import { closeAll, talkTo } from "./talk";

setDefaultTimeout(30_000);
afterEach(closeAll);
const scratch = scratchFolders();
const recordingOf = (data) =>
  scratch().write("log", jsonLines({ type: "session" }, { type: "history", data }));

const scripted = (mode = [], options = {}) => acpAgent(AGENT[0], [AGENT[1], ...mode], options);

function isAlive(id: number): boolean {
  if (process.platform !== "linux")
    return /^\s*[^Z\s]/.test(
      Bun.spawnSync(["ps", "-o", "state=", "-p", `${id}`]).stdout.toString(),
    );
  try {
    return !readFileSync(`/proc/${id}/stat`, "utf8").includes(") Z ");
  } catch {
    return false;
  }
}

const idsIn = (reply: string | undefined): number[] => reply?.match(/\d+/g)?.map(Number) ?? [];

test("streams several turns in order, each stamped with the time", async () => {
  const { say, lines, events } = talkTo(scripted());
  await say("hello", "again");
  expect(lines()).toEqual([
    "user: hello",
    "assistant: Turn 1: you said hello",
    "user: again",
    "assistant: Turn 2: you said again",
  ]);
  expect(events.every(({ at }) => at > 0)).toBe(true);
});

describe("requests", () => {
  test("each waits for its own answer, and a reason follows as the next message", async () => {
    const { say, answer, lines } = talkTo(scripted());
    const turn = say("fix");
    await answer("once");
    await answer("reject", "not that file");
    await turn;
    expect(lines()).toEqual(expect.arrayContaining(["completed bash", "denied edit"]));
    expect(lines().at(-1)).toBe("assistant: Turn 2: you said not that file");
  });

  test("two for one call show in turn, and with no way to reject once the answer is cancelled", async () => {
    const { say, answer, lines } = talkTo(scripted());
    const turn = say("twice");
    expect((await answer("once")).options).toHaveLength(3);
    expect((await answer("cancelled")).options).toHaveLength(2);
    await turn;
    expect(lines().at(-1)).toBe("assistant: answers once cancelled");
  });

  test("a form is put as questions", async () => {
    const { say, reply, lines } = talkTo(scripted());
    const turn = say("form");
    expect((await reply("Blue")).options.map(({ label }) => label)).toEqual(["Red", "Blue"]);
    await reply("7");
    await turn;
    expect(lines().at(-1)).toBe('assistant: {"colour":"b","count":7}');
  });
});

test.each(["slow", "bash"])("cancel ends a %s turn, and the next one works", async (prompt) => {
  const { conversation, state, say, lines } = talkTo(scripted());
  const turn = say(prompt);
  await eventually(() => state.call("slow-1") ?? state.call("bash-1")?.permission);
  conversation.cancel();
  await turn;
  await say("hello");
  expect(lines().slice(1)).toEqual([
    "cancelled bash",
    "warning: The turn was cancelled.",
    "user: hello",
    "assistant: Turn 2: you said hello",
  ]);
});

test("a second cancel stops an agent that does not answer, and it is started again", async () => {
  const { conversation, state, say, lines } = talkTo(scripted());
  const turn = say("deaf");
  await eventually(() => state.call("slow-1"));
  conversation.cancel();
  conversation.cancel();
  await turn;
  await say("hello");
  expect(lines()).toContain("cancelled bash");
  expect(lines().at(-1)).toBe("assistant: Turn 1: you said hello");
});

test("modes, commands, usage and context come from the agent", async () => {
  const { conversation, state, say, reply } = talkTo(scripted());
  await say("hello");
  expect(conversation.commands.map(({ name }) => name)).toEqual(["mode", "review"]);
  expect([state.mode, state.usage.output, state.context]).toEqual([
    "ask",
    5,
    { used: 50, size: 1000 },
  ]);
  conversation.send("/mode");
  await reply("Plan");
  await eventually(() => state.mode === "plan");
});

test("an earlier session is loaded: shown where it is named, and not twice where it was recorded", async () => {
  const named = talkTo(scripted([], { session: "scripted" }));
  await named.say("hello");
  expect(named.lines()[0]).toBe("assistant: From before.");
  const recorded = talkTo(scripted(), { resume: recordingOf({ acpSession: "scripted" }) });
  await recorded.say("hello");
  expect(recorded.lines()).toEqual(["user: hello", "assistant: Turn 1: you said hello"]);
});

test("a login is offered, and the session opens after it", async () => {
  const { say, reply, lines } = talkTo(scripted(["login"]));
  const turn = say("hello");
  await reply("Log in");
  await turn;
  expect(lines().at(-1)).toBe("assistant: Turn 1: you said hello");
});

describe("an agent that fails", () => {
  test.each([
    [
      "is missing",
      () => acpAgent("toolglow-no-such-agent"),
      "Cannot start toolglow-no-such-agent: command not found.",
    ],
    [
      "needs a login",
      () => scripted(["login"]),
      /needs a login\. Run `scripted login`\.\nThe end of its stderr:\n.*\n {2}no account is set up$/,
    ],
    [
      "exits at once",
      () => scripted(["die"]),
      /exited with status 3 before it opened a session\.\n.*\n.*\n {2}fatal: the model went away$/,
    ],
    [
      "is some other program",
      () => acpAgent("echo", ["usage"]),
      "is not the Agent Client Protocol",
    ],
    ["only echoes", () => acpAgent("cat"), "cat does not speak the Agent Client Protocol."],
    [
      "never answers",
      () => scripted(["silent"], { startTimeout: 100 }),
      "did not answer within 100ms",
    ],
  ])("%s", async (_name, make, cause) => {
    await expect(talkTo(make(), { isAttended: false }).conversation.opened).rejects.toThrow(cause);
  });

  test("is given up on while it starts", async () => {
    const { conversation, state } = talkTo(scripted(["silent"]));
    await Bun.sleep(1);
    await conversation.close();
    await conversation.opened;
    expect(state.entries).toEqual([]);
  });

  test("refuses one turn, and takes the next", async () => {
    const { say, lines } = talkTo(scripted());
    await say("refuse");
    await say("hello");
    expect(lines().slice(1)).toEqual([
      expect.stringMatching(/^error: .*the model is overloaded/),
      "user: hello",
      "assistant: Turn 2: you said hello",
    ]);
  });

  test("dies in the middle of a call, and is started again", async () => {
    const { say, lines } = talkTo(scripted());
    await say("die");
    expect(lines().slice(1)).toEqual([
      "unfinished bash",
      expect.stringMatching(/exited with status 3\.\n[^\x1b]*fatal: the model went away$/),
    ]);
    await say("hello");
    expect(lines().at(-1)).toBe("assistant: Turn 1: you said hello");
  });
});

describe("in a process of its own", () => {
  const run = (...words: string[]) =>
    Bun.spawn([process.execPath, join(import.meta.dir, "run-host.ts"), ...words], {
      stderr: "pipe",
    });

  test("junk and stderr neither end the session nor reach the terminal", async () => {
    const child = run("junk", "close");
    expect(await Promise.all([child.stdout.text(), child.stderr.text(), child.exited])).toEqual([
      "Still here.\n",
      "",
      0,
    ]);
    expect(existsSync(join(import.meta.dir, "not-offered.txt"))).toBe(false);
  });

  test.each(["close", "exit", "crash"])(
    "nothing that ignores SIGTERM outlives a %s",
    async (leaving) => {
      const child = run("spawn", leaving);
      const ids = idsIn(await child.stdout.text());
      await child.exited;
      expect(ids).toHaveLength(3);
      await eventually(() => !ids.some(isAlive));
    },
  );

  test("the agent's group does not outlive a SIGKILL", async () => {
    const child = run("spawn", "wait");
    const { value } = await child.stdout.getReader().read();
    const ids = idsIn(new TextDecoder().decode(value));
    expect(ids.filter(isAlive)).toHaveLength(3);
    child.kill("SIGKILL");
    await eventually(() => !ids.slice(0, 2).some(isAlive));
    for (const id of ids.filter(isAlive)) process.kill(id, "SIGKILL");
  });
});
