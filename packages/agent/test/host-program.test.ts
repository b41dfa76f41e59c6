import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../../../apps/session/test/support/app";
import { eventually, scratchFolders } from "../../../apps/session/test/support/scratch";

setDefaultTimeout(60_000);
const scratch = scratchFolders();

const PROGRAM = `import { spawn } from "node:child_process";
import { once } from "node:events";
import { runAgent, standardCommands } from ${JSON.stringify(join(import.meta.dir, "../src"))};
const shell = {
  name: "shell",
  async run(_argument, { suspend, emit }) {
    const script = 'printf "Name: "; read name; echo "Hello $name"; exit 7';
    const [status] = await suspend(() => {
      process.stdout.write("Lent.\\n");
      return once(spawn("sh", ["-c", script], { stdio: "inherit" }), "exit");
    });
    emit({ type: "notice", text: "Back with " + status });
  },
};
await runAgent(async function* (message) {
  yield "Before " + message + ". ";
  if (message === "print") {
    console.log("from console.log");
    process.stdout.write("from stdout\\n");
    await Bun.sleep(400);
    console.error("from console.error");
    process.stderr.write("from stderr\\n");
    process.emitWarning("from a warning");
  }
  if (message === "flood") for (let line = 1; line <= 20; line++) console.log("flood " + line + ".");
  if (message === "logged") console.error(new Error("only logged"));
  if (message === "failed") {
    const error = new TypeError("the provider is busy");
    console.error(error);
    throw error;
  }
  if (message === "stray") Promise.reject(new Error("nobody waited"));
  await Bun.sleep(400);
  yield "After " + message + ".";
}, { banner: "**Welcome**", record: "log.jsonl", commands: [shell, ...standardCommands], ...JSON.parse(process.argv[2]) });`;

const times = (text, part) => text.split(part).length - 1;

describe.each([false, true])("the program around the screen, with inline %p", (inline) => {
  function open(prompt) {
    const { folder, path, write } = scratch();
    const command = [
      process.execPath,
      write("agent.ts", PROGRAM),
      JSON.stringify({ inline, prompt }),
    ];
    const app = inTerminal(command, { cwd: folder, size: [80, 40] });
    return { ...app, recording: () => readFileSync(path("log.jsonl"), "utf8") };
  }
  async function quit(app) {
    app.type("/quit\r");
    expect(await app.ending()).toEqual({ status: 0, left: [] });
  }

  test("has each print shown once, and neither those nor the banner recorded", async () => {
    using app = open();
    await app.shows("Welcome");
    app.type("print\r");
    await app.shows("After print.");
    await app.shows("from a warning");
    for (const source of ["console.log", "console.error", "stdout", "stderr", "a warning"])
      expect([source, times(app.text(), `from ${source}`)]).toEqual([source, 1]);
    expect(app.text()).toMatch(/─\n ❯ Type a message *\n─/);
    await quit(app);
    expect(app.recording()).not.toMatch(/from |Welcome/);
  });

  test("has an error that it logs and throws told once, and its stack written after quitting", async () => {
    using app = open();
    await app.shows("Welcome");
    app.type("failed\r");
    await app.shows("the provider is busy");
    app.type("logged\r");
    await app.shows("only logged");
    await app.shows("After logged.");
    expect(times(app.text(), "the provider is busy")).toBe(1);
    expect(app.text()).not.toContain("agent.ts:");
    await quit(app);
    expect(app.text()).toContain("TypeError: the provider is busy");
  });

  test("has a long print written whole after quitting", async () => {
    using app = open();
    await app.shows("Welcome");
    app.type("flood\r");
    await app.shows("20 lines in all");
    await quit(app);
    await app.shows("flood 20.");
  });

  test("goes on after a rejection that nothing handles", async () => {
    using app = open();
    await app.shows("Welcome");
    app.type("stray\r");
    await app.shows("After stray.");
    expect(times(app.text(), "nobody waited")).toBe(1);
    await quit(app);
  });

  test("lends the terminal, also to a command that is the first message", async () => {
    using app = open("/shell");
    await app.shows("Lent.\nName:");
    app.type("Ada\r");
    await app.shows("Back with 7");
    app.type("again\r");
    await app.shows("After again.");
    await quit(app);
  });

  test("leaves Ctrl+C to the program that has the terminal", async () => {
    using app = open("/shell");
    await app.shows("Name:");
    app.type("\x03");
    await app.shows("Back with null");
    await quit(app);
  });

  test("empties the screen on /clear", async () => {
    using app = open("one");
    await app.shows("After one.");
    app.type("/clear\r");
    await eventually(() => !app.text().split("\n").slice(-40).join("\n").includes("After one."));
    app.type("two\r");
    await app.shows("After two.");
    await quit(app);
  });
});
