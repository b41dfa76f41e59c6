import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { join } from "node:path";
import { eventually, scratchFolders } from "../../../apps/session/test/support/scratch";

setDefaultTimeout(90_000);
const scratch = scratchFolders();

const PROGRAM = `import { runAgent } from ${JSON.stringify(join(import.meta.dir, "../src"))};
await Bun.write("pid", String(process.pid));
await runAgent(async function* (message) {
  await Bun.write("message", message);
  if (message === "call") {
    yield { type: "tool", id: "a", tool: "bash", status: "running", input: { command: "make" } };
    while (!(await Bun.file("go on").exists())) await Bun.sleep(20);
    yield { type: "tool", id: "a", status: "completed" };
  }
  for (let line = 1; line <= Number(message); line++) yield "- reply " + line + "\\n";
  yield "\\nGot " + message + ".";
}, { inline: process.argv[2] === "inline" });`;

const numbers = (text, pattern) => [...text.matchAll(pattern)].map(([, number]) => Number(number));
const upTo = (last) => Array.from({ length: last }, (_, index) => index + 1);

/** Starts the agent from an interactive shell, in a tmux of its own, after fifty lines of the shell's. */
async function inShell(mode) {
  const { folder, path, write } = scratch();
  write("agent.ts", PROGRAM);
  const tmux = (...words) =>
    Bun.spawnSync(["tmux", "-u", "-f", "/dev/null", "-S", path("socket"), ...words], {
      env: { ...process.env, LC_ALL: "C.UTF-8", HISTFILE: "/dev/null" },
    }).stdout.toString();
  tmux("new-session", "-d", "-x", "80", "-y", "24", "-c", folder, "bash --norc -i");
  const all = () => tmux("capture-pane", "-p", "-S", "-");
  const shell = {
    tmux,
    all,
    write,
    sent: () => Bun.file(path("message")).text(),
    shows: (text) => eventually(() => all().includes(text)),
    enter: (line) => tmux("send-keys", line, "Enter"),
    modes: () => tmux("display", "-p", "#{alternate_on}#{mouse_any_flag}").trim(),
    signal: async (name) => process.kill(Number(await Bun.file(path("pid")).text()), name),
    async say(message) {
      shell.enter(message);
      await shell.shows(`Got ${message}.`);
    },
    [Symbol.dispose]: () => tmux("kill-server"),
  };
  shell.enter(`seq -f 'shell %g' 50; ${process.execPath} agent.ts ${mode}`);
  await shell.shows("Type a message");
  return shell;
}

describe.skipIf(!Bun.which("tmux"))("in tmux, where that is installed", () => {
  test("inline, each line is in the scrollback once, whatever the terminal's size becomes", async () => {
    using shell = await inShell("inline");
    await shell.say("40");
    for (const [columns, rows] of [
      [80, 40],
      [80, 12],
      [50, 30],
      [120, 24],
    ]) {
      // A reply shows in the foot first. Resized at that moment, the terminal may keep that copy.
      await Bun.sleep(400);
      shell.tmux("resize-window", "-x", `${columns}`, "-y", `${rows}`);
      await Bun.sleep(700);
      await shell.say(`${columns}x${rows}`);
    }
    await eventually(() => shell.all().split("Type a message").length === 2);
    expect(numbers(shell.all(), /^shell (\d+)$/gm)).toEqual(upTo(50));
    expect(numbers(shell.all(), /reply (\d+)$/gm)).toEqual(upTo(40));
    expect(numbers(shell.all(), /Got \d+x(\d+)/g)).toEqual([40, 12, 30, 24]);
  });

  test("inline, a call keeps its line as it goes to the scrollback", async () => {
    using shell = await inShell("inline");
    const distance = () => {
      const lines = shell.all().split("\n");
      const lineOf = (text) => lines.findLastIndex((line) => line.includes(text));
      return lineOf(" make") - lineOf("❯ call");
    };
    shell.enter("call");
    await shell.shows("Running bash");
    await eventually(() => distance() === 2);
    shell.write("go on", "");
    await shell.shows("Got call.");
    await eventually(() => distance() === 2);
  });

  test.each([
    ["full", "SIGTSTP"],
    ["full", "SIGSTOP"],
    ["inline", "SIGTSTP"],
    ["inline", "SIGSTOP"],
  ])("%s, it goes on after %s and fg", async (mode, signal) => {
    using shell = await inShell(mode);
    const modes = shell.modes();
    await shell.signal(signal);
    await shell.shows("Stopped");
    if (signal === "SIGTSTP") expect(shell.modes()).toBe("00");
    shell.enter("seq -f 'between %g' 9; fg");
    await Bun.sleep(1500);
    await shell.say("back");
    expect(shell.modes()).toBe(modes);
    if (mode === "inline") expect(numbers(shell.all(), /between (\d+)$/gm)).toEqual(upTo(9));
  });

  test.each([
    [["a👩‍💻b", "Left", "Left", "x"], "ax👩‍💻b"],
    [["👩‍💻👍🏽", "Home", "Right", "x", "Right", "y"], "👩‍💻x👍🏽y"],
    [["a👩‍💻b", "Left", "BSpace"], "ab"],
    [["a👩‍💻b", "Home", "Right", "DC"], "ab"],
    [["ที่", "BSpace", "x"], "ทีx"],
  ])("%j sends %j, though tmux counts cells in its own way", async (keys, message) => {
    using shell = await inShell("full");
    shell.tmux("send-keys", ...keys, "Enter");
    await shell.shows("Got ");
    expect(await shell.sent()).toBe(message);
  });

  test("Ctrl+C puts a draft aside, and quits once there is none", async () => {
    using shell = await inShell("full");
    shell.tmux("send-keys", "a thought", "C-c");
    shell.tmux("send-keys", "Up", "Enter");
    await shell.shows("Got a thought.");
    shell.tmux("send-keys", "C-c");
    await eventually(() => shell.modes() === "00");
  });
});
