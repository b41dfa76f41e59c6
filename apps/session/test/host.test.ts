import { afterEach, describe, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createSessionState, type SessionEvent } from "../../../packages/model/src";
import { Failure } from "../src/failure";
import { type AgentHost, type AgentOptions, startAgent } from "../src/host";
import { createRecorder } from "../src/host/recorder";
import { openInput } from "../src/input/open-input";
import { eventually, scratchFolders } from "./support/scratch";

setDefaultTimeout(30_000);
const scratch = scratchFolders();
const scripted = (...mode: string[]): string[] => [
  process.execPath,
  join(import.meta.dir, "support/scripted-agent.ts"),
  ...mode,
];

const hosts: AgentHost[] = [];
afterEach(() => Promise.all(hosts.splice(0).map((host) => host.close())));

async function start(options: Partial<AgentOptions> = {}) {
  const session = createSessionState();
  const events: SessionEvent[] = [];
  const host = await startAgent({
    command: scripted(),
    cwd: scratch().folder,
    ...options,
    onEvents(batch) {
      events.push(...batch);
      for (const event of batch) session.apply(event);
      options.onEvents?.(batch);
    },
  });
  hosts.push(host);
  const texts = (): string[] => session.entries.flatMap((entry) => (entry.kind === "text" ? entry.text : []));
  const asked = (id: string): Promise<void> => eventually(() => session.call(id)?.permission);
  return { host, session, events, texts, asked };
}

async function messageOf(promise: Promise<unknown>): Promise<string> {
  const error = await promise.catch((caught: unknown) => caught);
  if (!(error instanceof Failure)) throw new Error(`Expected a Failure, not ${error}`);
  return error.message;
}

function isAlive(id: number): boolean {
  if (process.platform !== "linux")
    return /^\s*[^Z\s]/.test(Bun.spawnSync(["ps", "-o", "state=", "-p", `${id}`]).stdout.toString());
  try {
    return !readFileSync(`/proc/${id}/stat`, "utf8").includes(") Z ");
  } catch {
    return false;
  }
}

const idsIn = (reply: string | undefined): number[] => reply?.match(/\d+/g)?.map(Number) ?? [];

test("streams several turns in order, stamped with the time, and ends once", async () => {
  const before = Date.now();
  const { host, events, texts } = await start();
  await Promise.all([host.prompt("hello"), host.prompt("again")]);
  await Promise.all([host.close(), host.close()]);
  expect(texts()).toEqual(["hello", "Turn 1: you said hello", "again", "Turn 2: you said again"]);
  expect(events.every(({ at = 0 }) => at >= before && at <= Date.now())).toBe(true);
  expect(events.findIndex(({ type }) => type === "end")).toBe(events.length - 1);
});

describe("permissions", () => {
  test("each request waits for its own answer", async () => {
    const { host, session, texts, asked } = await start();
    const turn = host.prompt("fix it");
    await asked("bash-1");
    expect(session.call("bash-1")?.state).toMatchObject({ status: "pending", input: { command: "bun test" } });
    host.answer("edit-1", "once");
    host.answer("bash-1", "not an option");
    host.reject("bash-1");
    await asked("edit-1");
    host.answer("edit-1", "once");
    await turn;
    expect(session.call("bash-1")?.state).toMatchObject({ status: "error", reason: "denied" });
    expect(session.call("edit-1")?.status).toBe("completed");
    expect(texts().at(-1)).toEndWith("All done.");
  });

  test("a request can be answered from inside onEvents", async () => {
    const { host, session } = await start({
      onEvents(events) {
        for (const event of events) if (event.type === "permission" && event.options) host.answer(event.id, "once");
      },
    });
    await host.prompt("bash");
    expect(session.call("bash-1")?.state).toMatchObject({ status: "completed", output: "3 pass\n" });
  });

  test("two requests for one call show in turn, and with no way to reject once the answer is cancelled", async () => {
    const { host, session, texts, asked } = await start();
    const turn = host.prompt("twice");
    await asked("bash-1");
    expect(session.call("bash-1")?.permission?.options).toHaveLength(3);
    host.answer("bash-1", "once");
    await eventually(() => session.call("bash-1")?.permission?.options?.length === 2);
    host.reject("bash-1");
    await turn;
    expect(texts().at(-1)).toBe("answers once cancelled");
  });
});

test.each([
  ["slow", "slow-1"],
  ["bash", "bash-1"],
])("cancel ends a %s turn, and the next one works", async (prompt, id) => {
  const { host, session, texts, asked } = await start();
  const turn = host.prompt(prompt);
  await (prompt === "bash" ? asked(id) : eventually(() => session.call(id)));
  host.cancel();
  await turn;
  expect(session.call(id)?.state).toMatchObject({ status: "error", reason: "cancelled" });
  await host.prompt("hello");
  expect(texts().at(-1)).toBe("Turn 2: you said hello");
});

test("closing in the middle of a turn leaves its call unfinished, and is no failure", async () => {
  const controller = new AbortController();
  const { host, session } = await start({ signal: controller.signal });
  const turn = host.prompt("slow");
  await eventually(() => session.call("slow-1"));
  controller.abort();
  await turn;
  await eventually(() => session.ended);
  expect(session.call("slow-1")?.state).toMatchObject({ reason: "unfinished" });
  expect(Bun.peek.status(host.failed)).toBe("pending");
});

describe("an agent that fails", () => {
  test("is missing", async () => {
    expect(await messageOf(start({ command: ["toolglow-no-such-agent"] }))).toBe(
      "Cannot start toolglow-no-such-agent: command not found.",
    );
  });

  test("needs a login", async () => {
    expect(await messageOf(start({ command: scripted("login") }))).toMatch(
      /needs a login\. Run `scripted login`\.\nThe end of its stderr:\n.*\n {2}no account is set up$/,
    );
  });

  test("exits at once", async () => {
    expect(await messageOf(start({ command: scripted("die") }))).toMatch(
      /exited with status 3 before it opened a session\.\n.*\n.*\n {2}fatal: the model went away$/,
    );
  });

  test("is some other program", async () => {
    expect(await messageOf(start({ command: ["echo", "usage"] }))).toContain("is not the Agent Client Protocol");
  });

  test("never answers", async () => {
    expect(await messageOf(start({ command: scripted("silent"), startTimeout: 100 }))).toContain(
      "did not answer within 100ms",
    );
  });

  test("is given up on while it starts", async () => {
    const controller = new AbortController();
    const starting = start({ command: scripted("silent"), signal: controller.signal });
    setImmediate(() => controller.abort(new Error("left")));
    await expect(starting).rejects.toThrow("left");
  });

  test("refuses one turn, and takes the next", async () => {
    const { host, texts } = await start();
    expect(await messageOf(host.prompt("refuse"))).toContain("the model is overloaded");
    await host.prompt("hello");
    expect(texts().at(-1)).toBe("Turn 2: you said hello");
  });

  test("dies in the middle of a call", async () => {
    const { host, session } = await start();
    const message = await messageOf(host.prompt("die"));
    expect(message).toMatch(/exited with status 3\.\n[^\x1b]*fatal: the model went away$/);
    expect((await host.failed).message).toBe(message);
    expect(session.call("slow-1")?.state).toMatchObject({ reason: "unfinished" });
    expect(await messageOf(host.prompt("hello"))).toBe(message);
  });
});

describe("in a process of its own", () => {
  const run = (...words: string[]) =>
    Bun.spawn([process.execPath, join(import.meta.dir, "support/run-host.ts"), ...words], { stderr: "pipe" });

  test("junk and stderr neither end the session nor reach the terminal", async () => {
    const child = run("junk", "close");
    expect(await Promise.all([child.stdout.text(), child.stderr.text(), child.exited])).toEqual([
      "Still here.\n",
      "",
      0,
    ]);
    expect(existsSync(join(import.meta.dir, "support/not-offered.txt"))).toBe(false);
  });

  test.each(["close", "exit", "crash"])("nothing that ignores SIGTERM outlives a %s", async (leaving) => {
    const child = run("spawn", leaving);
    const ids = idsIn(await child.stdout.text());
    await child.exited;
    expect(ids).toHaveLength(3);
    await eventually(() => !ids.some(isAlive));
  });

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

describe("the recorder", () => {
  test("saves a session that reads back the same", async () => {
    const file = scratch().path("saved.jsonl");
    const recorder = createRecorder(file);
    const { host, session, asked } = await start({ onEvents: recorder.write });
    recorder.begin();
    const turn = host.prompt("edit");
    await asked("edit-1");
    host.answer("edit-1", "always");
    await turn;
    await host.close();
    recorder.close();

    const again = createSessionState();
    for await (const batch of (await openInput({ file })).batches) for (const event of batch) again.apply(event);
    expect(readFileSync(file, "utf8")).toStartWith('{"type":"session","version":1}\n');
    expect(again.entries).toHaveLength(session.entries.length);
    expect(again.call("edit-1")?.state).toEqual(session.call("edit-1")?.state);
  });

  test("fails at once where it cannot write", () => {
    const file = scratch().path("missing/saved.jsonl");
    const heard = [];
    createRecorder(file, ({ message }) => heard.push(message)).begin();
    expect(heard).toEqual([`Cannot write ${file}: no such file or folder.`]);
  });
});
