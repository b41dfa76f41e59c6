import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PersistentTerminal } from "ghostty-opentui";
import { inTerminal } from "../apps/session/test/support/app";
import { useInkExample, watchExample } from "../apps/session/test/support/examples";

const ROOT = join(import.meta.dir, "..");
const PATIENCE = 60_000;
const python = Bun.which("python3");

test.skipIf(!python)(
  "pipe.py drives the app through a pipe (needs python3)",
  async () => {
    const pipeline = Bun.$`${python} examples/pipe.py | ${process.execPath} apps/session/src/dev.ts --plain`;
    const output = await pipeline.cwd(ROOT).text();
    for (const text of [
      "check-links docs",
      "exit 1",
      "no such page: setup.md",
      "See install.md",
      "It now points to",
    ]) {
      expect(output).toContain(text);
    }
  },
  PATIENCE,
);

test(
  "the AI SDK agent draws its calls and exits by itself",
  async () => {
    const size = { cols: 80, rows: 24 };
    const screen = new PersistentTerminal(size);
    let lastScreen = "";
    const data = (_: unknown, bytes: Uint8Array): void => {
      screen.feed(bytes);
      const text = screen.getText();
      if (text.includes("fixed the comparison")) lastScreen = text;
    };
    const command = [
      process.execPath,
      "--preload",
      "@opentui/solid/preload",
      "examples/ai-sdk-agent.tsx",
    ];
    await using agent = Bun.spawn(command, { cwd: ROOT, terminal: { ...size, data } });
    expect(await agent.exited).toBe(0);
    for (const text of [
      "Why does the retry test fail?",
      "bun test retry",
      "exit 1",
      "tries >= limit",
    ]) {
      expect(lastScreen).toContain(text);
    }
  },
  PATIENCE,
);

test.each(["pi-tui.js", "log-update.js"])(
  "%s animates its calls in a terminal",
  async (name) => {
    using app = inTerminal([process.execPath, `examples/${name}`], {
      cwd: ROOT,
      env: { CI: "false" },
    });
    await watchExample(app);
    expect(
      readFileSync(join(ROOT, "examples", name), "utf8").split("\n").length,
    ).toBeLessThanOrEqual(40);
  },
  PATIENCE,
);

test(
  "the Ink agent asks before it runs a command",
  async () => {
    const env = { CI: "false" };
    using app = inTerminal([process.execPath, "examples/ink.js"], { cwd: ROOT, env });
    await useInkExample(app);
  },
  PATIENCE,
);
