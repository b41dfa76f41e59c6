import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { marked } from "marked";
import { createSessionState } from "#model";
import { exportSession } from "../src";

const write = (events, options = {}) =>
  exportSession({ batches: [[...events, { type: "end" }]] }, { kind: "markdown", ...options });
const prompt = (text) => ({ type: "text", role: "user", text });
const bash = (id, command, output, exit = 0) => ({
  type: "tool",
  id,
  tool: "bash",
  status: "completed",
  input: { command },
  output,
  metadata: { exit },
});

function elementsOf(markdown) {
  const names = new Set();
  new HTMLRewriter()
    .on("*", { element: ({ tagName }) => void names.add(tagName) })
    .transform(marked.parse(markdown));
  return names;
}

describe("Markdown", () => {
  test("says each outcome in words, folds bodies and fences diffs", async () => {
    const input = { filePath: "a.ts", oldString: "old", newString: "new" };
    const { text } = await write([
      prompt("Fix it"),
      bash("a", "make", "broke", 2),
      { type: "tool", id: "b", tool: "edit", status: "completed", input },
      { type: "tool", id: "c", tool: "bash", status: "running", input: { command: "sleep 9" } },
    ]);
    expect(text.match(/(?<=<b>)[a-z ]+/g)).toEqual(["failed", "completed", "unfinished"]);
    expect(text).toContain("```\nbroke\n```\n\n</details>");
    expect(text).toContain("```diff\n-old\n+new\n```");
  });

  test("nothing that a tool printed or was given becomes markup", async () => {
    const pieces = [
      "```",
      "````",
      "~~~",
      "`",
      "\n",
      "\r",
      "\n\n",
      "</details>",
      "</summary>",
      "</code>",
      "<img src=x>",
    ];
    const more = [
      "![a](http://x/a.png)",
      "[a](http://x)",
      "### h",
      "|a|\n|-|",
      "_a_",
      "    ",
      "<!--",
      "\\",
      "\u2028",
    ];
    const hostile = fc
      .array(fc.constantFrom(...pieces, ...more), { maxLength: 10 })
      .map((parts) => parts.join(""));
    const allowed = elementsOf(
      (await write([prompt("go"), bash("a", "make\nmake", "no", 1)])).text,
    );
    await fc.assert(
      fc.asyncProperty(hostile, hostile, async (command, output) => {
        const { text } = await write([
          prompt("go"),
          bash("a", command, output, 1),
          prompt("the end"),
        ]);
        expect([...elementsOf(text).difference(allowed)].filter((name) => name !== "div")).toEqual(
          [],
        );
        expect(marked.parse(text)).toMatch(/the end<\/p>\n<\/blockquote>\n$/);
      }),
      { seed: 15, numRuns: 200 },
    );
  });

  test("a reply's open fence or tag does not take what follows", async () => {
    const reply = { type: "text", role: "assistant", text: "<details><img src=x>\n\n````js\nopen" };
    const { text } = await write([prompt("go"), reply, prompt("next")]);
    expect(marked.parse(text)).toContain("<h2>Turn 2</h2>");
    expect(elementsOf(text)).not.toContain("img");
  });
});

test("a list keeps its numbers in a page and in Markdown", async () => {
  const events = [{ type: "text", text: "0. a\n1. b\n7. c\n3. d" }];
  const page = await write(events, { kind: "html" });
  expect(page.text.match(/(?<=<li value=")\d/g)).toEqual(["0", "1", "7", "3"]);
  const lists = marked.parse((await write(events)).text);
  expect(lists.match(/(?<=<ol start=")\d/g)).toEqual(["0", "7", "3"]);
});

test.each(["markdown", "html", "svg"])("`turn` narrows %s", async (kind) => {
  const events = [
    prompt("alpha"),
    bash("a", "make-one", "", 1),
    prompt("beta"),
    bash("b", "make-two", "", 1),
  ];
  const { text } = await write(events, { kind, turn: 2 });
  expect(text).toContain("make-two");
  expect(text).not.toContain("make-one");
});

test("past the limit of one text, a document says exactly how much is left out", async () => {
  const { text, omissions } = await write([
    bash("a", "cat", `${"x".repeat(99)}\n`.repeat(160_050), 1),
  ]);
  expect(omissions.join()).toMatch(/Left out: 5,000 characters|Left out: 4,999 characters/);
  expect(text.match(/\[[\d,]+ characters left out of this export\]/g)).toHaveLength(1);
});

describe("secrets", () => {
  const run = (length) => "aB3dE6gH9".repeat(9).slice(0, length);
  test.each([
    ["Anthropic key", "", `sk-ant-api03-${run(40)}`, ""],
    ["OpenAI key", "KEY=", `sk-proj-${run(40)}`, ""],
    ["GitHub token", '{"t":"a\\n', `ghp_${run(36)}`, '"}'],
    ["AWS key id", "", `AKIA${"B7".repeat(8)}`, ""],
    ["AWS secret key", "aws_secret_access_key = ", run(40), ""],
    ["bearer token", "Authorization: Bearer ", run(30), ""],
    ["password in an address", "postgres://kim:", run(12), "@db/app"],
    [
      "private key",
      "-----BEGIN RSA PRIVATE KEY-----\n",
      run(64),
      "\n-----END RSA PRIVATE KEY-----",
    ],
  ])("finds and masks: %s", async (kind, before, secret, after) => {
    const events = [prompt("go"), bash("a", "env", before + secret + after)];
    expect((await write(events)).secrets).toEqual([{ kind, places: ["turn 1, call 1 (bash)"] }]);
    expect((await write(events, { redact: true })).text).toContain(`${before}[redacted]${after}`);
  });

  test("masks a key that arrived in pieces", async () => {
    const pieces = ["Use ghp_", run(18), run(18)].map((text) => ({
      type: "text",
      role: "assistant",
      id: "m",
      text,
    }));
    const { text, secrets } = await write(pieces, { redact: true });
    expect(secrets).toHaveLength(1);
    expect(text).not.toContain(run(18));
  });

  test("leaves placeholders and hashes alone", async () => {
    const output = `Bearer $TOKEN\npostgres://kim:\${PASSWORD}@db\ntask-${run(40)}\n${"3f".repeat(20)}`;
    expect((await write([bash("a", "cat", output)])).secrets).toEqual([]);
  });
});

describe("a session's state", () => {
  const at = 1_800_000_000_000;
  const events = [
    { type: "session", title: "Stock", agent: "shop", model: "m1", cwd: "/shop", at },
    { ...prompt("count"), at: at + 100 },
    { type: "tool", id: "t", tool: "task", status: "running", input: {}, at: at + 200 },
    { ...bash("a", "make", ""), status: "running", metadata: {}, parent: "t", at: at + 300 },
    { type: "output", id: "a", text: `TOKEN=ghp_${"a1".repeat(18)}` },
    { type: "tool", id: "a", status: "completed", metadata: { exit: 2 }, at: at + 1500 },
    { type: "tool", id: "t", status: "completed", result: [{ n: 1 }], at: at + 2000 },
    { type: "source", url: "https://a.example" },
    { type: "text", role: "reasoning", text: "hm", at: at + 4000 },
    { type: "usage", input: 1200, output: 30, cost: 0.5 },
    { ...prompt("oops"), at: at + 5000 },
    { type: "notice", text: "Rewound", rewinds: 1, at: at + 9000 },
    prompt("again"),
    { type: "tool", id: "w", tool: "bash", status: "pending", input: { command: "rm x" } },
    { type: "permission", id: "w" },
  ];
  const state = createSessionState();
  for (const event of events) state.apply(event);

  test.each(["html", "markdown", "svg"])("gives the same %s as its events", async (kind) => {
    for (const redact of [false, true])
      expect(await exportSession(state, { kind, redact })).toEqual(
        await exportSession({ batches: [events] }, { kind, redact }),
      );
  });

  test("plays as an animation", async () => {
    expect((await exportSession(state, { kind: "animation" })).text).toContain("@keyframes");
  });
});

test("an unknown kind, or no session, is refused by name", async () => {
  await expect(write([], { kind: "md" })).rejects.toThrow(/"md".*html, markdown, svg, animation/);
  await expect(exportSession([], { kind: "html" })).rejects.toThrow("{ batches: [events] }");
});
