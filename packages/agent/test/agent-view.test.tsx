import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { AgentView, ThemeProvider } from "toolglow";
import { standardCommands } from "toolglow/agent";
import { compareTexts } from "#model";
import { disposeAfterEach, many, mount } from "../../ui/test/support/mount";

disposeAfterEach();

const [UP, ESCAPE, SHIFT_TAB] = ["\x1b[A", "\x1b[27u", "\x1b[Z"];
const INLINE = {
  screenMode: "split-footer",
  externalOutputMode: "capture-stdout",
  useMouse: false,
};

async function* echo(message, { history }) {
  yield `Got ${message} after ${history.length}.`;
  yield { type: "history", data: message };
}

async function open({ motion, ...props }, size = {}) {
  const screen = await mount(
    () => (
      <ThemeProvider motion={motion}>
        <AgentView agent={echo} {...props} />
      </ThemeProvider>
    ),
    { kittyKeyboard: true, exitOnCtrlC: false, ...(props.inline && INLINE), ...size },
  );
  const write = (keys) => screen.renderer.stdin.emit("data", Buffer.from(keys));
  async function type(...pieces) {
    for (const piece of pieces) {
      write(piece);
      await screen.advance(200);
    }
  }
  return { ...screen, write, type };
}

describe("a request to write over a file", () => {
  const before = many(30, (index) => `row ${index}\n`).join("");
  const content = before.replace("row 5\n", "row five\n");
  const metadata = { before, diff: compareTexts(before, content, true) };

  async function requestFor(written) {
    async function* agent(_message, { ask }) {
      const input = { filePath: "rows.txt", content: written };
      yield { type: "tool", id: "w", tool: "write", status: "pending", input, metadata };
      await ask({ id: "w" });
    }
    const screen = await open({ agent, prompt: "go" }, { height: 80 });
    await screen.rest();
    return screen.text();
  }

  test("has the diff, and not the content again", async () => {
    const text = await requestFor(content);
    expect(text).toMatch(/Allow write.*row five/s);
    expect(text).not.toMatch(/content|row 20/);
  });

  test("has the content too where the diff leaves a change out", async () => {
    expect(await requestFor(`${content}unseen\n`)).toMatch(/row five.*content.*unseen/s);
  });
});

describe("an author's own screen", () => {
  test("has the banner before the first message, and the foot in its order", async () => {
    const status = (state) => [false, `turn ${state.turns.length}`];
    const screen = await open({ title: "Desk", banner: "# Welcome", status });
    await screen.type("one\r", "two\r");
    expect(screen.text()).toMatch(/Desk[\s\S]*Welcome[\s\S]*❯ one[\s\S]*Got two after 1/);
    expect(
      screen
        .lines()
        .slice(-5)
        .map((line) => line.trim()),
    ).toEqual([
      "turn 2",
      "─".repeat(80),
      "❯ Type a message",
      "─".repeat(80),
      "enter send  ctrl+j new line  tab browse  ctrl+c quit",
    ]);
  });

  test("survives a status that throws", async () => {
    const screen = await open({ status: () => JSON.parse("{") });
    await screen.type("one\r");
    expect(screen.text()).toMatch(/Got one[\s\S]*status failed/);
  });

  test("/help lists, /clear starts afresh, and /quit quits", async () => {
    let quits = 0;
    const onQuit = () => quits++;
    const screen = await open({ banner: "Welcome", commands: standardCommands, onQuit });
    await screen.type("/help\r");
    expect(screen.text()).not.toMatch(/turn 1|quit +leave\n.*quit +leave/);
    await screen.type("one\r", "/help\r");
    expect(screen.text()).toMatch(/\/help +list.*\n.*\/clear +start.*\n.*\/quit +leave/);
    await screen.type("/clear\r");
    expect(screen.text()).toContain("Welcome");
    expect(screen.text()).not.toMatch(/one|help/);
    await screen.type(UP, UP, UP, "\r");
    expect(screen.text()).toContain("Got one after 0.");
    await screen.type("/quit\r");
    expect(quits).toBe(1);
  });

  test("a draft outlasts a clear", async () => {
    const slow = Promise.withResolvers();
    const commands = [{ name: "slow", run: (_argument, { clear }) => slow.promise.then(clear) }];
    const screen = await open({ commands });
    await screen.type("/slow\r", "a thought");
    slow.resolve();
    await screen.settle();
    expect(screen.text()).toContain("❯ a thought");
  });

  test("counts a question as waiting, not as running", async () => {
    const screen = await open({
      agent: async function* (_message, { ask }) {
        yield (await ask({ question: "Which one?" })).join();
      },
    });
    await screen.type("go\r");
    expect(screen.lines()[0]).toContain("1 waiting");
    expect(screen.lines()[0]).not.toContain("running");
  });

  test("a secret reaches the command, and no frame or history", async () => {
    let token;
    async function run(_argument, { ask }) {
      [token] = await ask({ question: "Token?", secret: true });
    }
    const status = () => token && "logged in";
    const screen = await open({ commands: [{ name: "login", run }], status });
    await screen.type("/login\r", ESCAPE);
    expect([token, screen.text().includes("Token?")]).toEqual([undefined, false]);
    await screen.type("/login\r", "q?/", "\t", "s3cret");
    expect(screen.text()).toContain("❯ •••••••••\n");
    await screen.type("\r", UP);
    expect(token).toBe("q?/s3cret");
    expect(screen.text()).toMatch(/logged in[\s\S]*❯ \/login/);
    expect(screen.text()).not.toMatch(/s3cret|Token/);
  });

  test("Shift+Tab steps through the agent's modes", async () => {
    let link;
    const agent = Object.assign((...turn) => echo(...turn), {
      open(given) {
        link = given;
        link.emit({ type: "session", mode: "careful" });
      },
      nextMode() {
        link.emit({ type: "session", mode: "bold" });
        return true;
      },
    });
    const screen = await open({ agent });
    expect(screen.text()).toMatch(/careful[\s\S]*shift\+tab mode/);
    await screen.type(SHIFT_TAB);
    expect(screen.text()).toContain("bold");
  });
});

describe("a request", () => {
  /** An agent that asks when it is told to. */
  function askingAgent(request) {
    const told = Promise.withResolvers();
    const answers = [];
    async function* agent(message, { ask }) {
      if (message !== "go") return;
      await told.promise;
      answers.push(await ask(request));
      yield "Done.";
    }
    return { agent, answers, askNow: told.resolve };
  }

  const KINDS = ["allow_once", "reject_once", "allow_always", "reject_always"];
  const words = (count) => many(count, () => "word").join(" ");
  const situations = fc.record({
    inline: fc.boolean(),
    width: fc.integer({ min: 30, max: 140 }),
    height: fc.oneof(fc.integer({ min: 8, max: 24 }), fc.integer({ min: 8, max: 60 })),
    queued: fc.nat(6),
    draftLines: fc.nat(12),
    lines: fc.integer({ min: 1, max: 40 }),
    options: fc.integer({ min: 2, max: 4 }),
    wordiness: fc.nat(25),
    isQuestion: fc.boolean(),
  });

  async function isInView(situation) {
    const { inline, width, height, queued, draftLines, lines, wordiness, isQuestion } = situation;
    const command = ["rm -r drafts", ...many(lines - 1, (line) => `echo ${line}`)].join("\n");
    const options = KINDS.slice(0, situation.options).map((kind) => ({
      id: kind,
      kind,
      label: `Opt ${words(wordiness)}`,
      detail: words(wordiness),
    }));
    const { agent, answers, askNow } = askingAgent(
      isQuestion ? { question: command, options } : { tool: "bash", input: { command }, options },
    );
    const screen = await open({ agent, inline, prompt: "go" }, { width, height });
    for (let count = 0; count < queued; count++) screen.write(`message ${count}\r`);
    screen.write("draft\n".repeat(draftLines));
    askNow();
    await screen.advance(600);

    const prompt = screen
      .lines()
      .filter((line) => line.startsWith(" ┃"))
      .join("\n");
    const keys = [..."ynar"].slice(0, options.length).join(" O[\\s\\S]*");
    const expected = isQuestion
      ? "\\? rm -r drafts[\\s\\S]*1 Opt"
      : `Allow bash\\?.*\\n.*rm -r drafts[\\s\\S]*${keys} O`;
    expect(prompt).toMatch(new RegExp(expected));
    expect(screen.text()).toMatch(/^ ❯/m);
    if (draftLines > 0) await screen.type("\x03");
    await screen.type(isQuestion ? "1" : "y", "\r");
    expect(answers).toMatchObject(isQuestion ? [[options[0].label]] : [{ approved: true }]);
    await screen.dispose();
  }

  test("has its question, its start and its options in view, and can be answered, whatever else is there", async () => {
    await fc.assert(fc.asyncProperty(situations, isInView), { seed: 20, numRuns: 60 });
  }, 120_000);

  test.each([
    ["full", true],
    ["reduced", false],
  ])("comes up with its words final, under %s motion", async (motion, moves) => {
    const { agent, askNow } = askingAgent({ tool: "bash", input: { command: "rm -r drafts" } });
    const screen = await open({ agent, motion, prompt: "go" });
    askNow();
    const headings = new Set();
    for (let frame = 0; frame < 30; frame++) {
      await screen.advance(20);
      await screen.renderOnce();
      headings.add(screen.lines().find((line) => line.includes("Allow bash?")));
    }
    headings.delete(undefined);
    expect(headings.size > 8).toBe(moves);
    for (const heading of headings) expect(heading).toMatch(/^ ┃ \? Allow bash\?[ ─━]*$/);
    expect(screen.lines()).toContain(" ┃ ? Allow bash?");
  });
});

test.each([
  [undefined, /∴ Thinking [⠁-⣿]{10} /],
  ["line", /[-\\|/] Thinking \d/],
])("with thinking as %p, only the status line plays it", async (thinking, signature) => {
  async function* agent(_message, { signal }) {
    yield { type: "text", role: "reasoning", text: "An idea" };
    await new Promise((resolve) => signal.addEventListener("abort", resolve));
  }
  const screen = await open({ agent, thinking, motion: "full" });
  await screen.type("go\r");
  expect(screen.text()).toContain("∴ thinking An idea");
  expect(screen.text()).toMatch(signature);
});
