import { describe, expect, test } from "bun:test";
import { gzipSync, zstdCompressSync } from "node:zlib";
import { MAX_RECORD_LENGTH } from "../../src/read/limits";
import { FORMS, SAMPLES } from "./samples";
import { read, say, skippedLines, texts } from "./support";

const NOISE = [
  ["warning: a newer version is available"],
  ["[WARN] slow disk"],
  ['[2026-03-01] loaded {"type":"text","text":"inside a log line"}'],
  ["\x1b[33m[warn]\x1b[0m coloured"],
  ["\x1b[0m"],
  ["["],
  ["{"],
  ["}"],
  ["]"],
  ["[]"],
  ["[1, 2]"],
  ["42"],
  ["null"],
  ['"a string"'],
  ["{ loading"],
  ["[{broken"],
  ['{"type":"text","text":'],
  ['{"type":"text","text":"cut in a str'],
  ['{"list":[1,'],
  [`${say("a")} and more`],
  [`${say("a")}${say("b")}`],
  ["Error: boom", "    at main (file.js:1:1) {", "  code: 'E_BOOM'", "}"],
  ["{", "  code: 'E_BOOM',", "  list: [ { a: 1 } ]", "}"],
  ["[", '  "one",', '  "two"', "]"],
];

describe.each(NOISE.map((lines) => [JSON.stringify(lines), lines] as const))(
  "the noise %s",
  (_, lines) => {
    test.each([0, 1, 2])("after %d records costs only its own lines", async (place) => {
      const result = await read([say("one"), say("two")].toSpliced(place, 0, ...lines).join("\n"));
      expect(texts(result)).toEqual(["one", "two"]);
      expect(skippedLines(result)).toEqual(lines.map((_, index) => place + index + 1));
    });

    test.each(["pretty-printed records", "a pretty-printed list"])(
      "before %s hides nothing",
      async (form) => {
        const records = [{ type: "text", text: "one" }];
        const result = await read([Buffer.from(`${lines.join("\n")}\n`), FORMS[form]?.(records)]);
        expect(texts(result)).toEqual(["one"]);
        expect(result.skips).toHaveLength(lines.length);
      },
    );
  },
);

test("each skip has its cause", async () => {
  const result = await read(
    [say("one"), "banner", "[1]", '{"a":oops}', "\0\0\0", '{"type":"te'].join("\n"),
  );
  expect(result.skips).toEqual([
    { line: 2, cause: "not JSON" },
    { line: 3, cause: "JSON, but not an object" },
    { line: 4, cause: "not valid JSON" },
    { line: 5, cause: "binary data" },
    { line: 6, cause: "the record is cut short" },
  ]);
});

test.each([
  ['{"at": -Infinity}', "not valid JSON, as it holds NaN or Infinity"],
  ['{"list": [1,]}', "not valid JSON, as a comma comes before a closing bracket"],
  ['{"text": ": NaN,}" oops}', "not valid JSON"],
])("%s is %s", async (line, cause) => {
  expect((await read(`${say("one")}\n${line}`)).skips).toEqual([{ line: 2, cause }]);
});

test("JSON that a program logs over several lines is skipped among one-line records", async () => {
  const result = await read(
    [say("one"), "{", '  "level": "info"', "}", '[{"a":1},{"a":2}]', say("two")].join("\n"),
  );
  expect(texts(result)).toEqual(["one", "two"]);
  expect(skippedLines(result)).toEqual([2, 3, 4, 5]);
});

test("a cut pretty-printed record does not take the next one as its value", async () => {
  const result = await read(
    `{\n  "type": "tool",\n  "input":\n${JSON.stringify({ type: "text", text: "one" }, null, 2)}`,
  );
  expect(texts(result)).toEqual(["one"]);
  expect(skippedLines(result)).toEqual([1, 2, 3]);
});

test("a cut list gives its whole records", async () => {
  for (const indent of [0, 2]) {
    const list = JSON.stringify([JSON.parse(say("one")), JSON.parse(say("two"))], null, indent);
    const result = await read(list.slice(0, list.indexOf("two")));
    expect(texts(result)).toEqual(["one"]);
    expect(result.skips[0]?.cause).toBe("the record is cut short");
  }
});

test("the objects inside a broken document are not taken for records", async () => {
  const whole = JSON.stringify(SAMPLES["opencode-export"]?.[0], null, 2);
  await expect(read(whole.slice(0, -20))).rejects.toThrow("line 1: the record is cut short");
  await expect(read(whole.replace('  "info": {\n', ""))).rejects.toThrow("line 1: not valid JSON");
});

test("gzip that is cut anywhere gives the records before the cut, and says so", async () => {
  const all = Array.from({ length: 40 }, (_, index) => `line ${index ** 5}`);
  const packed = gzipSync(`${all.map(say).join("\n")}\n`);
  for (let length = 150; length < packed.length; length += 7) {
    const result = await read(packed.subarray(0, length));
    expect(texts(result)).toEqual(all.slice(0, texts(result).length));
    expect(result.skips.map((skip) => skip.cause)).toEqual(["the gzip data is cut short"]);
  }
  expect(texts(await read(packed.subarray(0, -8)))).toEqual(all);
});

test("gzip with a wrong checksum still gives its records", async () => {
  const packed = gzipSync(`${say("one")}\n`);
  packed.writeUInt32LE(0, packed.length - 8);
  const result = await read([...packed].map((byte) => Uint8Array.of(byte)));
  expect(texts(result)).toEqual(["one"]);
  expect(result.skips).toEqual([{ line: 2, cause: "the gzip data is damaged" }]);
});

describe("limits", () => {
  const nested = (depth: number): string =>
    `{"type":"text","text":"deep","a":${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}}`;
  const tooDeep = { line: 1, cause: "nested deeper than the limit of 200 levels" };

  test("200 levels load, and more are skipped", async () => {
    expect(texts(await read(nested(200)))).toEqual(["deep"]);
    const spread = JSON.stringify(JSON.parse(nested(201)), null, 1);
    for (const record of [nested(201), nested(1_000_000), spread]) {
      const result = await read(`${record}\n${say("after")}`);
      expect(texts(result)).toEqual(["after"]);
      expect(result.skips).toEqual([tooDeep]);
    }
  });

  test("brackets inside a string are not nesting", async () => {
    const text = '\\"[{'.repeat(400_000);
    expect(texts(await read(say(text)))[0]).toHaveLength(text.length);
  });

  test("a record of 64 MB loads", async () => {
    const length = MAX_RECORD_LENGTH - say("").length;
    expect(texts(await read(say("x".repeat(length))))[0]?.length).toBe(length);
  }, 30_000);

  test.each([
    ["one line", '{"type":"text","text":"', "x".repeat(2 ** 20), '"}'],
    [
      "many lines",
      '{\n  "list": [\n',
      `    "${"x".repeat(2 ** 20)}",\n`,
      '    {"type":"text","text":"inner"}\n  ]\n}',
    ],
  ])(
    "a longer record on %s is one skip",
    async (_, start, megabyte, end) => {
      const result = await read([
        `${say("before")}\n`,
        start,
        ...Array(65).fill(megabyte),
        `${end}\n${say("after")}`,
      ]);
      expect(texts(result)).toEqual(["before", "after"]);
      expect(result.skips).toEqual([{ line: 2, cause: "longer than the limit of 64 MB" }]);
    },
    30_000,
  );
});

test("zstd that is cut gives the records before the cut, and says so", async () => {
  const all = Array.from({ length: 20_000 }, (_, index) => `word ${index}`);
  const packed = zstdCompressSync(`${all.map(say).join("\n")}\n`);
  const result = await read([packed.subarray(0, packed.length - 100)]);
  expect(result.skips.map((skip) => skip.cause)).toEqual(["the zstd data is cut short"]);
  expect(result.skips[0].line).toBeGreaterThan(10_000);
});
