import { afterEach, describe, expect, setDefaultTimeout, test } from "bun:test";
import { appendFileSync, chmodSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { createSessionState } from "#model";
import { Failure } from "../../../packages/system/src/failure";
import { type InputOptions, openInput } from "../src/input/open-input";
import { eventually, jsonLines, scratchFolders } from "./support/scratch";

setDefaultTimeout(30_000);
const scratch = scratchFolders();
const say = (text: string): string => jsonLines({ type: "text", text });

const stops: (() => Promise<void>)[] = [];
afterEach(() => Promise.all(stops.splice(0).map((stop) => stop())));

/** Consumes an input in the background, as the app does. */
async function watch(options: InputOptions) {
  const controller = new AbortController();
  const view = {
    session: createSessionState(),
    restarts: 0,
    skips: [] as unknown[],
    texts: () =>
      view.session.entries.flatMap((entry) => (entry.kind === "text" ? entry.text : [])).join(" "),
    calls: () => view.session.entries.flatMap((entry) => (entry.kind === "call" ? entry : [])),
    done: Promise.resolve(),
    stop(): Promise<void> {
      controller.abort();
      return view.done;
    },
  };
  const { batches } = await openInput({
    ...options,
    signal: controller.signal,
    onSkip: (skip) => view.skips.push(skip),
    onRestart() {
      view.restarts += 1;
      view.session = createSessionState();
    },
  });
  view.done = (async () => {
    for await (const batch of batches) for (const event of batch) view.session.apply(event);
  })();
  stops.push(view.stop);
  return view;
}

async function failureOf(options: InputOptions): Promise<[string, number]> {
  const error = await openInput(options).catch((caught: unknown) => caught);
  if (!(error instanceof Failure)) throw new Error("Expected a Failure");
  return [error.message, error.status];
}

describe("input that cannot be read", () => {
  test("names the file and the cause", async () => {
    const { folder, path, write } = scratch();
    const cases = [
      [path("none"), "Cannot read FILE: no such file or folder."],
      [folder, "Cannot read FILE: it is a folder."],
      [write("empty", ""), "FILE is empty."],
      [write("notes", "hello"), "FILE is not a recognised transcript (line 1: not JSON)."],
    ] as const;
    for (const [file, message] of cases)
      expect(await failureOf({ file })).toEqual([message.replace("FILE", file), 1]);
    expect((await failureOf({ file: path("empty"), format: "toolglow" }))[0]).toEndWith(
      "is empty.",
    );
    expect((await failureOf({ file: path("two\nlines\x1b[2J") }))[0]).toContain(
      "two lines: no such file",
    );
  });

  test.skipIf(process.getuid?.() === 0)(
    "says when permission is denied (not as root, who may read anything)",
    async () => {
      const file = scratch().write("secret", say("one"));
      chmodSync(file, 0);
      expect(await failureOf({ file })).toEqual([`Cannot read ${file}: permission denied.`, 1]);
    },
  );

  test("an unknown format is wrong usage, and lists the names", async () => {
    expect(await failureOf({ format: "yaml" })).toEqual([
      expect.stringMatching(/"yaml".*claude-session/),
      2,
    ]);
  });
});

test("a large file comes in many batches, with progress and a turn of the event loop between them", async () => {
  const file = scratch().write("large.jsonl", say("x".repeat(1000)).repeat(3000));
  const progress: number[] = [];
  const { batches } = await openInput({ file, onProgress: (fraction) => progress.push(fraction) });
  const sizes: number[] = [];
  let hasTurned = true;
  for await (const batch of batches) {
    expect(hasTurned).toBe(true);
    hasTurned = false;
    setImmediate(() => {
      hasTurned = true;
    });
    sizes.push(batch.length);
  }
  expect(sizes.reduce((sum, size) => sum + size)).toBe(3001);
  expect(sizes[0]).toBeLessThan(100);
  expect(Math.max(...sizes)).toBeLessThan(300);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);
});

describe("a named pipe", () => {
  async function connect() {
    const file = scratch().path("pipe");
    await Bun.spawn(["mkfifo", file]).exited;
    const watching = watch({ file });
    const writer = await open(file, "w");
    await writer.write(jsonLines({ type: "tool", id: "a", tool: "bash", status: "running" }));
    return { writer, view: await watching };
  }

  test("shows calls as they come, and leaves them unfinished when it closes", async () => {
    const { writer, view } = await connect();
    await writer.write(say("live"));
    await eventually(() => view.texts() === "live");
    expect(view.session.call("a")?.status).toBe("running");
    await writer.close();
    await view.done;
    expect(view.session.call("a")?.state).toMatchObject({ reason: "unfinished" });
  });

  test("can be left before it has a writer", async () => {
    const file = scratch().path("pipe");
    await Bun.spawn(["mkfifo", file]).exited;
    await expect(openInput({ file, signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
      name: "TimeoutError",
    });
  });

  test("can be left while it is silent", async () => {
    const { writer, view } = await connect();
    await eventually(() => view.session.call("a"));
    await view.stop();
    expect(view.session.ended).toBe(false);
    await writer.close();
  });
});

describe("following", () => {
  test("waits on an empty file and on a half-written line, and never ends", async () => {
    const file = scratch().write("live.jsonl", "");
    const watching = watch({ file, follow: true });
    const second = Buffer.from(say("café"));
    const middle = second.indexOf("é") + 1;
    appendFileSync(file, Buffer.concat([Buffer.from(say("one")), second.subarray(0, middle)]));
    const view = await watching;
    await eventually(() => view.texts() === "one");
    appendFileSync(file, second.subarray(middle, -1));
    await eventually(() => view.texts() === "one café");
    appendFileSync(file, `\n${jsonLines({ type: "end" })}junk\n${say("three")}`);
    await eventually(() => view.texts() === "one café three");
    await view.stop();
    expect([view.session.ended, view.restarts, view.skips]).toEqual([
      false,
      0,
      [{ line: 4, cause: "not JSON" }],
    ]);
  });

  test.each<[string, (file: string, text: string) => void]>([
    ["truncated", (file, text) => writeFileSync(file, text)],
    [
      "overwritten with more",
      (file, text) => writeFileSync(file, text + "\n".repeat(500), { flag: "r+" }),
    ],
    [
      "replaced",
      (file, text) => {
        writeFileSync(`${file}.new`, text);
        renameSync(`${file}.new`, file);
      },
    ],
  ])("starts again when the file is %s", async (_, change) => {
    const file = scratch().write("live.jsonl", say("the old session"));
    const view = await watch({ file, follow: true });
    await eventually(() => view.texts() === "the old session");
    change(file, say("new"));
    await eventually(() => view.texts() === "new");
    appendFileSync(file, say("more"));
    await eventually(() => view.texts() === "new more");
    expect(view.restarts).toBe(1);
  });

  test("reads a snapshot again when only its middle changes", async () => {
    const snapshot = (text: string): string => {
      const messages = [
        { info: { id: "m", role: "assistant" }, parts: [{ id: "p", type: "text", text }] },
      ];
      return JSON.stringify(
        { info: { id: "ses_1", pad: "x".repeat(2000) }, messages, pad: "x".repeat(2000) },
        null,
        2,
      );
    };
    const file = scratch().write("export.json", snapshot("one"));
    utimesSync(file, 1, 1);
    const view = await watch({ file, follow: true });
    await eventually(() => view.texts() === "one");
    writeFileSync(file, snapshot("two"), { flag: "r+" });
    await eventually(() => view.texts() === "two");
    expect(view.skips).toEqual([]);
  });

  test("refuses an old file that holds no record", async () => {
    const file = scratch().write("notes.md", "# Notes\n");
    utimesSync(file, 1, 1);
    expect((await failureOf({ file, follow: true }))[0]).toContain("not a recognised transcript");
  });

  test("can be given up before any record has come", async () => {
    const controller = new AbortController();
    const file = scratch().write("live.jsonl", "");
    const onProgress = (): void => controller.abort(new Error("left"));
    await expect(
      openInput({ file, follow: true, signal: controller.signal, onProgress }),
    ).rejects.toThrow("left");
  });
});

describe("a Claude session's subagent files", () => {
  let count = 0;
  const record = (type: string, content: unknown, extra: object = {}): string => {
    count += 1;
    return jsonLines({
      type,
      sessionId: "s",
      uuid: `u${count}`,
      message: { id: `m${count}`, role: type, content },
      ...extra,
    });
  };
  const use = (id: string, name: string, extra?: object): string =>
    record("assistant", [{ type: "tool_use", id, name, input: { prompt: "look around" } }], extra);
  const result = (id: string, extra?: object): string =>
    record("user", [{ type: "tool_result", tool_use_id: id, content: "done" }], extra);
  const naming = (agentId: string): object => ({ toolUseResult: { status: "completed", agentId } });
  const side = (agentId: string): string => {
    const extra = { isSidechain: true, agentId };
    return (
      record("user", "look around", extra) +
      use(`${agentId}-call`, "Read", extra) +
      result(`${agentId}-call`, extra)
    );
  };
  const main = (agentId: string): string =>
    use("task", "Task") + result("task", naming(agentId)) + use("after", "Bash");

  test.each(["s/subagents/agent-a1.jsonl", "agent-a1.jsonl"])(
    "%s is read just before its result",
    async (name) => {
      const { write } = scratch();
      write(name, `${side("a1")}junk\n`);
      write("agent-of-another-session.jsonl", side("other"));
      const view = await watch({ file: write("s.jsonl", main("a1")) });
      await view.done;
      expect(view.calls().map((call) => [call.id, call.parent?.id])).toEqual([
        ["task", undefined],
        ["a1-call", "task"],
        ["after", undefined],
      ]);
      expect(view.skips).toEqual([{ line: 4, cause: "not JSON (in agent-a1.jsonl)" }]);
    },
  );

  test("one that no result names is read at the end", async () => {
    const { write } = scratch();
    write("s/subagents/agent-a1.jsonl", side("a1"));
    write("s/subagents/agent-acompact-1.jsonl", side("compact"));
    const view = await watch({ file: write("s.jsonl", use("task", "Task")) });
    await view.done;
    expect(view.calls().map((call) => call.id)).toEqual(["task", "a1-call"]);
  });

  test("an id cannot name a file elsewhere, and a file that names itself is read once", async () => {
    const { write } = scratch();
    write("elsewhere.jsonl", side("elsewhere"));
    write(
      "s/subagents/agent-a1.jsonl",
      side("a1") + result("a1-call", { isSidechain: true, ...naming("a1") }),
    );
    const view = await watch({
      file: write("s.jsonl", main("a1") + result("after", naming("x/../elsewhere"))),
    });
    await view.done;
    expect(view.calls().map((call) => call.id)).toEqual(["task", "a1-call", "after"]);
  });

  test("a running subagent is followed live", async () => {
    const { write } = scratch();
    const file = write("s.jsonl", use("task", "Task"));
    const view = await watch({ file, follow: true });
    const sideFile = write("s/subagents/agent-a1.jsonl", side("a1"));
    await eventually(() => view.session.call("a1-call")?.status === "completed");
    appendFileSync(sideFile, use("last", "Grep", { isSidechain: true, agentId: "a1" }));
    appendFileSync(file, result("task", naming("a1")));
    await eventually(() => view.session.call("task")?.status === "completed");
    expect(view.session.call("task")?.children.map((call) => call.id)).toEqual(["a1-call", "last"]);
  });
});
