import { afterEach, describe, expect, test } from "bun:test";
import { RGBA, rgbToHex } from "@opentui/core";
import { createSignal, Match, onCleanup, Show, Switch } from "solid-js";
import {
  createToolRegistry,
  defineToolAnimation,
  ElapsedTime,
  ErrorX,
  MemoryToolAnimation,
  StreamingDots,
  SuccessCheckmark,
  ThemeProvider,
  TOOL_COLORS,
  TOOL_SPINNER_MAP,
  ToolCall,
  ToolCard,
  ToolRegistry,
  ToolTitle,
  useTheme,
} from "../src";
import { textWidth } from "../src/render/text/width";
import { disposeAfterEach, mount } from "./support/mount";

disposeAfterEach();

const undos = [];
const register = (renderer) => undos.push(ToolRegistry.register(renderer));
afterEach(() => {
  for (const undo of undos.splice(0)) undo();
});

const done = (input = {}, more = {}) => ({ status: "completed", input, output: "", ...more });

async function mountCall(tool, first, props = {}, options = {}) {
  const [state, setState] = createSignal(first);
  const screen = await mount(() => <ToolCall tool={tool} state={state()} {...props} />, options);
  const become = async (next) => {
    setState(next);
    await screen.settle();
  };
  return { ...screen, become };
}

test("a renderer written the usual way runs once and follows all four states", async () => {
  let runs = 0;
  let ticks = 0;
  register({
    name: "deploy",
    container: "block",
    render(props) {
      runs += 1;
      const { theme } = useTheme();
      const [alpha, setAlpha] = createSignal(128);
      const timer = setInterval(() => setAlpha(++ticks && 255), 1);
      onCleanup(() => clearInterval(timer));
      const status = () => props.state.status;
      return (
        <ToolCard status={status()} inline={status() !== "error"}>
          <ToolTitle
            icon="▲"
            fallback="Preparing"
            when={props.input.target}
            status={status()}
            color={TOOL_COLORS.bash}
            spinner="line"
          >
            Deploy <span style={{ fg: theme.accent }}>{props.input.target}</span>
          </ToolTitle>
          <text>
            <Switch>
              <Match when={status() === "pending"}>
                <span style={{ fg: RGBA.fromInts(200, 100, 50, alpha()) }}>waiting</span>
                <StreamingDots />
              </Match>
              <Match when={status() === "running"}>
                <ElapsedTime startTime={props.state.time?.start} color={theme.textMuted} />
              </Match>
              <Match when={status() === "completed"}>
                <SuccessCheckmark /> {props.output} in {props.metadata.region}
              </Match>
              <Match when={status() === "error"}>
                <ErrorX /> {props.state.error}
              </Match>
            </Switch>
          </text>
        </ToolCard>
      );
    },
  });
  const screen = await mountCall("deploy", { status: "pending" });
  expect(screen.text()).toBe("  ▲ Preparing\n  waiting...");
  while (ticks === 0) await Bun.sleep(1);
  await screen.settle();
  expect(screen.colorOf("waiting")).toBe("#c86432");

  const input = { target: "prod\x1b]0;title\x07" };
  await screen.become({ status: "running", input, time: { start: Date.now() - 125_000 } });
  expect(screen.text()).toMatch(/^ {2}[-\\|/] Deploy prod\n {2}2m \ds$/);
  await screen.become(done(input, { output: "\x1b[32mlive\x1b[0m", metadata: { region: "eu" } }));
  expect(screen.text()).toBe("  ▲ Deploy prod\n  ✓ live in eu");
  await screen.become(done(input, { metadata: { exit: 7 } }));
  expect(screen.text()).toBe("┃ ✗ Deploy prod\n┃ ✗ exit 7");
  expect(runs).toBe(1);
});

test("a text with no colour follows the theme, and one with a colour keeps it", async () => {
  register({
    name: "bare",
    render: () => (
      <ToolCard>
        <text>plain</text>
        <text fg="#aa0000">own</text>
      </ToolCard>
    ),
  });
  const [theme, setTheme] = createSignal("latte");
  const screen = await mount(() => (
    <ThemeProvider theme={theme()}>
      <ToolCall tool="bare" state={done()} />
    </ThemeProvider>
  ));
  expect(["plain", "own"].map(screen.colorOf)).toEqual(["#4c4f69", "#aa0000"]);
  setTheme("mocha");
  await screen.settle();
  expect(["plain", "own"].map(screen.colorOf)).toEqual(["#cdd6f4", "#aa0000"]);
});

test("a hand-written title says when it waits, and keeps its tick in ASCII", async () => {
  register({
    name: "own",
    render: (props) => (
      <ToolTitle icon={props.state.status === "completed" ? "✓" : "◆"} status={props.state.status}>
        work
      </ToolTitle>
    ),
  });
  const waiting = await mountCall("own", { status: "running", input: {} }, { permission: {} });
  expect([waiting.text(), await waiting.framesIn(400)]).toEqual(["  ◆ needs approval: work", 0]);
  expect(
    (
      await mount(() => (
        <ThemeProvider glyphs="ascii">
          <ToolCall tool="own" state={done()} />
        </ThemeProvider>
      ))
    ).text(),
  ).toBe("  + work");
});

test("a built-in animation inside a card is framed once", async () => {
  register({
    name: "note",
    render: (props) => (
      <ToolCard status={props.state.status} inline>
        <MemoryToolAnimation
          status={props.state.status}
          section="style"
          content="tabs"
          executionTime={1200}
        />
      </ToolCard>
    ),
  });
  expect((await mountCall("note", done(), {}, { width: 44 })).text()).toBe(
    "  ✓ memory style: tabs • saved          1.2s",
  );
});

describe("the registry", () => {
  const says = (name, text) => ({ name, render: () => <text>{text}</text> });

  test("a later registration shows at once, and its undo brings the earlier one back", async () => {
    const screen = await mountCall("bash", done({ command: "ls" }));
    const undo = ToolRegistry.register(says("bash", "mine"));
    await screen.settle();
    expect(screen.text()).toBe("  mine");
    undo();
    await screen.settle();
    expect(screen.text()).toBe("  ✓ bash   ls");
  });

  test("a pattern matches, and so does the agent's own name", async () => {
    register(says("mcp__github__*", "github"));
    expect((await mountCall("mcp", done(), { name: "mcp__github__issues" })).text()).toBe(
      "  github",
    );
    expect((await mountCall("mcp__other__x", done())).text()).toContain("other/x");
  });

  test("a separate registry is separate", () => {
    const registry = createToolRegistry({ builtIns: false });
    const renderer = { ...says("a.*", ""), container: "block" };
    registry.register(renderer);
    expect([registry.names(), registry.render("a.b"), registry.container("a.b")]).toEqual([
      ["a.*"],
      renderer.render,
      "block",
    ]);
    expect([
      registry.render("ab"),
      registry.render("constructor"),
      ToolRegistry.render("a.b"),
    ]).toEqual([undefined, undefined, undefined]);
  });

  test.each([
    [() => ToolRegistry.register({ render() {} }), "needs a name"],
    [() => ToolRegistry.register({ name: "x" }), '"x" needs a render function'],
    [() => ToolRegistry.register({ name: "x", container: "wide", render() {} }), 'not "wide"'],
    [() => defineToolAnimation({ name: "x", motion: "spin" }), 'unknown motion "spin"'],
    [() => defineToolAnimation({ name: "x", color: "puce" }), 'unknown colour "puce"'],
    [() => defineToolAnimation({ name: "x", icons: ["\x1b[2J"] }), "plain strings"],
  ])("a mistake is named (%#)", (act, message) => expect(act).toThrow(message));

  test("an entry in the spinner map is enough for a tool with no renderer", async () => {
    const screen = await mountCall("constructor", { status: "running", input: {} });
    TOOL_SPINNER_MAP.constructor = { spinner: "no such", fallback: "bouncingBar" };
    undos.push(() => delete TOOL_SPINNER_MAP.constructor);
    await screen.settle();
    expect(screen.text()).toMatch(/^ {2}\[[= ]{4}\] constructor/);
  });
});

describe("a faulty renderer costs only its own look", () => {
  const boom = () => {
    throw new Error("boom");
  };
  test.each([
    ["throws", boom, "failed: boom"],
    ["returns nothing", () => undefined, "drew nothing"],
    ["returns a bare string", () => "hello", "returned text outside a <text>"],
    ["returns a span", () => <span>hello</span>, "returned text outside a <text>"],
    ["puts a string in a card", () => <ToolCard>hello</ToolCard>, "failed: Orphan text"],
  ])("when it %s", async (_, render, note) => {
    register({ name: "odd", render });
    const { lines } = await mountCall("odd", done({ query: "why" }));
    expect(lines()[0]).toBe("  ✓ odd    why");
    expect(lines()[1]).toStartWith(`    ▲ its renderer ${note}`);
  });

  test("when it throws on a later update, and it gets another try at the next status", async () => {
    register({
      name: "odd",
      render: (props) => <text>{props.state.status === "running" ? boom() : "own"}</text>,
    });
    const screen = await mountCall("odd", { status: "pending", input: {} });
    await screen.become({ status: "running", input: {} });
    expect(screen.text()).toContain("its renderer failed: boom");
    await screen.become(done());
    expect(screen.text()).toBe("  own");
  });

  test("one that draws nothing at first takes over when it does", async () => {
    register({
      name: "odd",
      render: (props) => <Show when={props.input.ready}>{<text>own</text>}</Show>,
    });
    const screen = await mountCall("odd", { status: "pending", input: {} });
    await screen.become({ status: "pending", input: { ready: true } });
    expect(screen.text()).toBe("  own");
  });

  test("when a definition's summary throws", async () => {
    register(defineToolAnimation({ name: "odd", summary: boom }));
    expect((await mountCall("odd", done())).text()).toBe(
      "  ✓ odd\n    ▲ its renderer failed: boom",
    );
  });
});

describe("headers", () => {
  test("each outcome has a mark and a word of its own", async () => {
    const input = { command: "make" };
    const headers = [];
    for (const reason of ["failed", "denied", "cancelled", "unfinished"]) {
      headers.push((await mountCall("bash", { status: "error", input, error: "", reason })).text());
    }
    headers.push(
      (await mountCall("bash", { status: "pending", input }, { permission: {} })).text(),
    );
    expect(headers.map((header) => header.trim())).toEqual([
      "✗ bash   make • failed",
      "⊘ bash   make • denied",
      "■ bash   make • cancelled",
      "◌ bash   make • unfinished",
      "? bash   make • needs approval",
    ]);
  });

  test("a job that failed after its call gets no tick", async () => {
    const state = done({ command: "serve" }, { metadata: { job: "failed", jobExit: 3 } });
    expect((await mountCall("background", state)).text()).toBe(
      "  ✗ job    serve • job failed, exit 3",
    );
  });

  test("nor does one that completed with a failing exit code", async () => {
    const state = done({ command: "serve" }, { metadata: { job: "completed", jobExit: 3 } });
    expect((await mountCall("background", state)).text()).toBe(
      "  ✗ job    serve • job failed, exit 3",
    );
  });

  test("a batch does not count a failed call as done", async () => {
    const calls = [
      { tool: "bash", state: done() },
      { tool: "bash", state: { status: "error", input: {}, error: "" } },
    ];
    expect((await mountCall("batch", done(), { calls })).lines()[0]).toBe("  ✓ batch  1 of 2 done");
  });

  test("a file whose own lines start with numbers is read whole", async () => {
    const screen = await mountCall(
      "read",
      done({ filePath: "a" }, { output: "1: apple\n2: pear\n7: fig" }),
      {
        open: true,
      },
    );
    expect(screen.text()).toBe(
      "┃ ✓ read   a • 3 lines\n┃   1  1: apple\n┃   2  2: pear\n┃   3  7: fig",
    );
  });

  test("an opened command shows what its header had to remove", async () => {
    const screen = await mountCall("bash", done({ command: "echo \x1b]0;x; rm y" }), {
      open: true,
    });
    expect(screen.lines()[1]).toBe("┃   $ echo <U+001B>]0;x; rm y");
  });

  test("from 40 to 250 columns they stay on one line, with the duration at the edge", async () => {
    const state = done(
      { filePath: `${"资料夹🎉/".repeat(60)}最終版.md` },
      { output: "a\nb", time: { start: 0, end: 2400 } },
    );
    const screen = await mountCall("read", state);
    for (let width = 40; width <= 250; width += 7) {
      screen.resize(width, 4);
      await screen.settle();
      expect(screen.text()).toMatch(/^[^\n]*最終版\.md • 2 lines +2\.4s$/);
      expect(textWidth(screen.text())).toBe(width);
    }
  });

  test("a finished line settles from full to dim, and then rests", async () => {
    const screen = await mountCall("bash", { status: "running", input: { command: "make" } });
    const bright = screen.colorOf("make");
    await screen.become(done({ command: "make" }));
    await screen.advance(300);
    const between = screen.colorOf("make");
    await screen.advance(300);
    expect([bright, between, screen.colorOf("make")]).toEqual(
      [...new Set([bright, between, screen.colorOf("make")])].sort().reverse(),
    );
    expect(await screen.framesIn(1000)).toBe(0);
  });

  test("a running call has 12 or more visible changes a second, and nothing shifts", async () => {
    const screen = await mountCall("read", {
      status: "running",
      input: { filePath: "a.ts" },
      time: { start: Date.now() },
    });
    let changes = 0;
    for (let frame = 0, last = ""; frame < 25; frame++) {
      await screen.advance(80);
      const picture = JSON.stringify(screen.spans().map((span) => [span.text, rgbToHex(span.fg)]));
      if (picture !== last) changes += 1;
      last = picture;
      expect(screen.text()).toMatch(/^ {2}\S read {3}a\.ts +\d\.\ds$/);
    }
    expect(changes).toBeGreaterThanOrEqual(24);
  });

  test.each([
    ["reduced", 3, /^ {2}▤ read {3}a\.ts +[23]s$/],
    ["off", 0, /^ {2}▤ read {3}a\.ts +running$/],
  ])("with motion %s, three seconds take %i frames", async (motion, frames, text) => {
    const state = { status: "running", input: { filePath: "a.ts" }, time: { start: Date.now() } };
    const screen = await mount(() => (
      <ThemeProvider motion={motion}>
        <ToolCall tool="read" state={state} />
      </ThemeProvider>
    ));
    expect(await screen.framesIn(3000)).toBe(frames);
    expect(screen.text()).toMatch(text);
  });
});

test("a call in a host's own scroll box stops drawing when it is out of view", async () => {
  let box;
  const screen = await mount(() => (
    <scrollbox ref={box} height={5}>
      <ToolCall tool="bash" state={{ status: "running", input: {} }} />
      <box height={50} />
    </scrollbox>
  ));
  expect(await screen.framesIn(800)).toBe(10);
  box.scrollTo(30);
  await screen.advance(400);
  expect(await screen.framesIn(800)).toBe(0);
  box.scrollTo(0);
  await screen.advance(400);
  expect(await screen.framesIn(800)).toBe(10);
});
