import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../../../apps/session/test/support/app";
import { eventually, scratchFolders } from "../../../apps/session/test/support/scratch";

setDefaultTimeout(60_000);
const scratch = scratchFolders();
const ROOT = join(import.meta.dir, "../../..");
const EXAMPLE = join(ROOT, "examples/coding-agent.ts");
const CODING = [process.execPath, "--preload", join(import.meta.dir, "mock-provider.ts"), EXAMPLE];
const [UP, DOWN, ESCAPE, BLUR] = ["\x1b[A", "\x1b[B", "\x1b", "\x1b[O"];

/** Keys that come at once after a request are taken for a message. */
const answer = (app, keys) => Bun.sleep(400).then(() => app.type(keys));

async function quit(app) {
  app.type("\x03");
  expect(await app.ending()).toEqual({ status: 0, left: [] });
}

describe("the coding agent of the examples", () => {
  test("edits, is refused, and after a restart has its screen and its history", async () => {
    const { folder, write } = scratch();
    const file = write("a.ts", "const limit = 4;\n");
    {
      using app = inTerminal(CODING, { cwd: folder, size: [100, 40] });
      await app.shows("Type a message");
      app.type('use edit {"filePath":"a.ts","oldString":"= 4","newString":"= 3"}\r');
      await app.shows("Allow edit?");
      expect(app.text().match(/\+ = 3/g)).toHaveLength(1);
      expect(app.text()).toContain("a allows every edit call");
      await answer(app, "y\r");
      await app.shows("Result:");
      app.type('use bash {"command":"rm a.ts"}\r');
      await app.shows("Allow bash?");
      await answer(app, "are you sure\r");
      await eventually(() => /Result: .*are you sure/.test(app.text()));
      expect(app.text()).toMatch(/✓ edit[\s\S]*⊘ bash[\s\S]*in, \d+ out/);
      await quit(app);
    }
    expect(readFileSync(file, "utf8")).toBe("const limit = 3;\n");
    using app = inTerminal(CODING, { cwd: folder, size: [100, 40] });
    await app.shows("⊘ bash");
    app.type("again\r");
    await app.shows("Message 3: again");
    await quit(app);
    expect(readFileSync(EXAMPLE, "utf8").split("\n").length).toBeLessThan(60);
  });

  test("with no terminal runs one turn, and approves nothing", () => {
    const { folder, path } = scratch();
    const { stdout, exitCode } = Bun.spawnSync(CODING, {
      cwd: folder,
      stdin: Buffer.from('use bash {"command":"touch b"}'),
    });
    expect([exitCode, `${stdout}`, existsSync(path("b"))]).toEqual([
      0,
      expect.stringMatching(/^denied +bash +touch b/m),
      false,
    ]);
  });
});

describe("the screen", () => {
  const PROGRAM = `import { runAgent } from ${JSON.stringify(join(ROOT, "packages/agent/src"))};
await runAgent(async function* (message, { signal, ask }) {
  if (message === "wait") await new Promise((resolve) => signal.addEventListener("abort", resolve));
  else if (message === "fill") yield { type: "context", used: 250 };
  else if (message === "deaf") await new Promise(() => {});
  else if (message === "ask") yield "Picked " + (await ask({ question: "Which?", options: ["Red", "Green", "Blue"], multiple: true })).join("+");
  else yield "Got " + message.length + " " + JSON.stringify(message.slice(0, 30)).replaceAll("\\\\n", "|");
}, { title: "Desk", commands: [{ name: "greet", description: "say hello", run: (name) => "hello " + name }], ...JSON.parse(process.argv[2]) });`;

  async function open(options = {}, env = {}) {
    const { folder, write } = scratch();
    write("docs/guide.md", "");
    const app = inTerminal(
      [process.execPath, write("agent.ts", PROGRAM), JSON.stringify(options)],
      {
        cwd: folder,
        env,
      },
    );
    await app.shows("Type a message");
    return app;
  }

  test.each([{}, { inline: true }])(
    "takes several lines, and brings a message back, with %j",
    async (options) => {
      using app = await open(options);
      app.type("one\ntwo\x1b[13;2uthree\r");
      await app.shows('"one|two|three"');
      app.type(`${UP}\x17four\r`);
      await app.shows('"one|two|four"');
      await quit(app);
    },
  );

  test("shows the share of the context that is in use, given its size", async () => {
    using app = await open({ contextSize: 1000 });
    app.type("fill\r");
    await app.shows("context 25%");
    await quit(app);
  });

  test("completes commands and files", async () => {
    using app = await open();
    app.type("/gr");
    await app.shows("say hello");
    app.type("\t@gui");
    await app.shows("@docs/guide.md");
    app.type("\r");
    await app.shows("/greet @docs/guide.md");
    app.type("\r");
    await app.shows('"hello @docs/guide.md"');
  });

  test("folds a large paste to a chip, and sends it whole", async () => {
    using app = await open();
    const paste = `\x1b[200~${"line\r".repeat(40)}\x1b[201~`;
    app.type(`${paste}\x7f${paste}`);
    await app.shows("❯ [paste 2: 40 lines]");
    app.type("\r");
    await app.shows("Got 200");
  });

  test("hands the message to the user's editor", async () => {
    const EDITOR = scratch().write("editor", '#!/bin/sh\necho " and more" >> "$1"\n');
    chmodSync(EDITOR, 0o755);
    using app = await open({}, { EDITOR, VISUAL: "" });
    app.type("some\x07");
    await app.shows("some and more");
    app.type("\x0c");
    await eventually(() => app.written().split("some and more").length > 2);
  });

  test("shows the queue, holds it on Esc, and lets it be edited", async () => {
    using app = await open({ prompt: "wait" });
    await app.shows("Thinking");
    app.type("later\r");
    await app.shows("1 queued");
    app.type(ESCAPE);
    await app.shows("1 held");
    app.type(`${UP}!\r`);
    await app.shows('Got 6 "later!"');
    expect(app.text()).not.toContain('"later"');
  });

  test("says at once that it is cancelling, and a second Esc stops a deaf agent", async () => {
    using app = await open({ prompt: "deaf" });
    await app.shows("Thinking");
    app.type(ESCAPE);
    await app.shows("Cancelling");
    app.type(ESCAPE);
    await app.shows("The turn was cancelled");
  });

  test.each([
    [`${DOWN} ${DOWN}${DOWN} \r`, "Red+Blue"],
    ["2, 3\r", "Green+Blue"],
    ["none\r", "none"],
  ])("answers a question with %j", async (keys, picked) => {
    using app = await open({ prompt: "ask" });
    await app.shows("3 ○ Blue");
    await answer(app, keys);
    await app.shows(`Picked ${picked}`);
  });

  test.each([true, false])(
    "calls back a user who has left, with attention %p",
    async (attention) => {
      using app = await open({ attention });
      app.type(`${BLUR}ask\r`);
      await app.shows("3 ○ Blue");
      await quit(app);
      const rest = app.written().replace(/\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/g, "");
      expect([rest.includes("\x07"), app.written().includes("Waiting for you - Desk")]).toEqual([
        attention,
        attention,
      ]);
    },
  );
});
