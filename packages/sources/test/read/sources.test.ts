import { expect, test } from "bun:test";
import type { SourceFormat } from "../../src/adapter";
import { readEvents, UnreadableInput } from "../../src/read";
import { read, say, skippedLines, texts } from "./support";

const LINES = ["a banner", say("one"), "", '{"cut":', say("two")];
const TEXT = LINES.join("\n");

async function* later<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  yield* items;
}

test.each<[string, () => Parameters<typeof read>[0]]>([
  ["a string", () => TEXT],
  ["bytes", () => Buffer.from(TEXT)],
  ["lines without their ends", () => LINES],
  ["lines with their ends", () => later(LINES.map((line) => `${line}\n`))],
  ["single characters", () => later(TEXT)],
  ["a stream of bytes", () => new Blob([TEXT]).stream()],
  ["a stream of text", () => new Blob([TEXT]).stream().pipeThrough(new TextDecoderStream())],
])("reads %s", async (_, source) => {
  const result = await read(source());
  expect(texts(result)).toEqual(["one", "two"]);
  expect(skippedLines(result)).toEqual([1, 4]);
});

test("reads a pretty-printed document given as lines, and an object that is a chunk of a longer record", async () => {
  expect(texts(await read(JSON.stringify(JSON.parse(say("one")), null, 2).split("\n")))).toEqual([
    "one",
  ]);
  expect(texts(await read(['{"type":"text","a":', '{"b":1}', ',"text":"one"}']))).toEqual(["one"]);
});

test("reads parsed records, and skips other values", async () => {
  const result = await read(later([{ type: "text", text: "one" }, null, [1]]));
  expect(texts(result)).toEqual(["one"]);
  expect(skippedLines(result)).toEqual([2, 3]);
});

test.each(["{", "[", '{"cut":', '{"list":[', "[WARN] x"])(
  "a live source is not held up by %s",
  async (noise) => {
    let sent = 0;
    function* source(): Generator<Uint8Array> {
      for (const text of ["one", "two"]) {
        sent += 1;
        yield Buffer.from(`${noise}\n${say(text)}\n`);
      }
    }
    const batches = readEvents(source());
    expect([(await batches.next()).value, sent]).toMatchObject([[{ text: "one" }], 1]);
    expect([(await batches.next()).value, sent]).toMatchObject([[{ text: "two" }], 2]);
  },
);

test("`end` comes once and last, with its time", async () => {
  const { events } = await read([
    { type: "end", at: 1 },
    JSON.parse(say("one")),
    { type: "end", at: 2 },
  ]);
  expect(events).toMatchObject([{ type: "text" }, { type: "end", at: 2 }]);
});

test("a given format gets every record, and its last events come before `end`", async () => {
  const format: SourceFormat = {
    name: "echo",
    recognises: () => false,
    create: () => ({
      push: (record) => [{ type: "text", text: String(record.word) }],
      finish: () => [{ type: "text", text: "last" }],
    }),
  };
  const result = await read('{"word":"one"}', format);
  expect(result).toMatchObject({
    format: "echo",
    events: [{ text: "one" }, { text: "last" }, { type: "end" }],
  });
});

test("a given format that fits no record is refused", async () => {
  const format: SourceFormat = {
    name: "other",
    recognises: () => false,
    create: () => ({ push: () => [] }),
  };
  await expect(read(say("one"), format)).rejects.toThrow(
    "The input has no records in the format other.",
  );
});

test("records before the one that shows the format are read too", async () => {
  const { events } = await read(`{"type":"tool","id":"c1","output":"early"}\n${say("one")}`);
  expect(events).toMatchObject([{ output: "early" }, { text: "one" }, { type: "end" }]);
});

test("a source that fails ends its session, then throws", async () => {
  function* source(): Generator<string> {
    yield `${say("one")}\n`;
    throw new Error("connection lost");
  }
  const batches = readEvents(source());
  await batches.next();
  expect((await batches.next()).value).toEqual([{ type: "end" }]);
  await expect(batches.next()).rejects.toThrow("connection lost");
});

test.each([
  ["", "The input is empty."],
  ["\ufeff \r\n\n", "The input is empty."],
  ["# A README", "The input is not a recognised transcript (line 1: not JSON)."],
  [
    '{"name":"a package"}',
    "The input is not a recognised transcript (no known format in 1 JSON record).",
  ],
  [
    `${say("one")}\r${say("two")}\r`,
    "The input is not a recognised transcript (line 1: lines end in a carriage return alone).",
  ],
])("%j is refused with its cause", async (text, message) => {
  const error = await read(Buffer.from(text)).catch((caught: unknown) => caught);
  expect(error).toBeInstanceOf(UnreadableInput);
  expect(error).toHaveProperty("message", message);
});

test("endless input in no format is given up on", async () => {
  function* source(): Generator<string> {
    while (true) yield "y\n".repeat(10_000);
  }
  await expect(read(source())).rejects.toThrow("not a recognised transcript");
});
