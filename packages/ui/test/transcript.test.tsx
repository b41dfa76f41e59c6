import { describe, expect, test } from "bun:test";
import { Renderable, rgbToHex } from "@opentui/core";
import * as fc from "fast-check";
import { createSignal } from "solid-js";
import {
  createSession,
  createToolRegistry,
  defineToolAnimation,
  ToolTitle,
  Transcript,
} from "../src";
import { bash, disposeAfterEach, KEYS, many, mount, mountTranscript } from "./support/mount";

disposeAfterEach();

const jobs = (count, from = 0) => many(count, (index) => bash(`${from + index}`));
const read = (id, more) => ({
  ...bash(id, "completed", more),
  tool: "read",
  input: { filePath: `src/${id}.ts` },
});
const numbered = (count) => many(count, (index) => `line ${index + 1}`).join("\n");
const small = { height: 10 };

describe("scrolling", () => {
  test("a short session starts at the top", async () => {
    const screen = await mountTranscript(jobs(2));
    expect(screen.text()).toBe("   ✓ bash   job 0\n   ✓ bash   job 1");
  });

  test("it sticks to the bottom until the reader leaves, counts what is new, and G returns", async () => {
    const screen = await mountTranscript(jobs(100), {}, small);
    await screen.send(jobs(5, 100));
    expect(screen.lines().at(-1)).toEndWith("job 104");

    await screen.press(KEYS.pageUp);
    const before = screen.lines();
    expect(before[0]).toEndWith("job 87");
    await screen.send(jobs(3, 105));
    expect(screen.lines().slice(0, -1)).toEqual(before.slice(0, -1));
    expect(screen.lines().at(-1)).toContain("3 new");

    await screen.press("G");
    await screen.send(jobs(1, 108));
    expect(screen.lines().at(-1)).toEndWith("job 108");
  });

  test("scrolling back to the end sticks again", async () => {
    const screen = await mountTranscript(jobs(50), {}, small);
    await screen.mockMouse.scroll(10, 3, "up");
    await screen.settle();
    expect(screen.lines().at(-1)).toEndWith("job 46");
    await screen.press(KEYS.pageDown);
    await screen.send(jobs(2, 50));
    expect(screen.lines().at(-1)).toEndWith("job 51");
  });

  test("every line of rows of mixed heights passes by once, in order", async () => {
    const events = many(12, (index) =>
      bash(`${index}`, index % 3 ? "completed" : "error", { output: numbered(index + 1) }),
    );
    const whole = (await mountTranscript(events, {}, { height: 80 })).text().split("\n");
    const screen = await mountTranscript(events, {}, { height: 6 });
    for (let top = whole.length - 6; top >= 0; top--) {
      expect(screen.lines()).toEqual(whole.slice(top, top + 6));
      await screen.press("K");
    }
    expect(screen.lines()).toEqual(whole.slice(0, 6));
  });

  test("the view stays put when rows above and below it grow, and on a resize", async () => {
    const screen = await mountTranscript(
      [bash("top", "running"), ...jobs(60), bash("end", "running")],
      {},
      small,
    );
    await screen.press(KEYS.pageUp, KEYS.pageUp);
    const before = screen.lines();
    await screen.send([
      { type: "output", id: "top", text: numbered(30) },
      { type: "output", id: "end", text: numbered(30) },
      bash("3", "error", { output: numbered(5) }),
    ]);
    expect(screen.lines()).toEqual(before);
    screen.resize(50, 16);
    await screen.advance(300);
    expect(screen.lines().slice(0, 10)).toEqual(before);
  });

  test("a row that is cut off at the top can close without moving those below it", async () => {
    const screen = await mountTranscript(
      [...jobs(20), bash("live", "running", { output: numbered(9) }), ...jobs(30, 20)],
      {},
      small,
    );
    screen.controls.reveal(screen.session.state.call("20"));
    await screen.settle();
    await screen.press("\x1b");
    const line = screen.lines().findIndex((text) => text.endsWith("job 20"));
    expect(screen.lines()[0]).toContain("line 7");
    await screen.send(bash("live"));
    expect(screen.lines()[line]).toEndWith("job 20");
  });

  test("any keys and events leave no gap, no repeat and no failed frame", async () => {
    const step = fc.oneof(
      fc.constantFrom(
        "j",
        "k",
        "J",
        "K",
        "g",
        "G",
        "l",
        "h",
        KEYS.enter,
        KEYS.pageUp,
        KEYS.pageDown,
      ),
      fc.record({
        id: fc.nat(40),
        status: fc.constantFrom("running", "completed", "error"),
        lines: fc.nat(30),
      }),
    );
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 15, maxLength: 30 }),
      async (steps) => {
        const screen = await mountTranscript(
          many(25, (index) => bash(`${index}`, "running")),
          {},
          small,
        );
        for (const next of steps) {
          if (typeof next === "string") await screen.press(next);
          else await screen.send(bash(`${next.id}`, next.status, { output: numbered(next.lines) }));
          const order = [...screen.text().matchAll(/job (\d+)/g)].map(
            ([, id]) => screen.session.state.call(id).index,
          );
          expect(order).toEqual(order.map((_, index) => order[0] + index));
          expect(screen.text()).not.toMatch(/^$|^\n|\n\n/);
        }
        await screen.dispose();
      },
    );
    await fc.assert(property, { seed: 11, numRuns: 12, endOnFailure: true });
  });
});

describe("opening", () => {
  test("enter opens the selected call in full and closes it", async () => {
    const screen = await mountTranscript([
      bash("a", "completed", { output: numbered(12) }),
      bash("b"),
    ]);
    await screen.press("j", KEYS.enter);
    expect(screen.text()).toContain("line 1\n");
    expect(screen.text()).toContain("line 12");
    await screen.press(KEYS.enter);
    expect(screen.text()).toBe("▌  ✓ bash   job a • 12 lines\n   ✓ bash   job b");
  });

  test("a failure starts with the end of its output, and a click on that shows the rest", async () => {
    const screen = await mountTranscript([
      bash("a", "completed", { output: numbered(20), metadata: { exit: 2 } }),
    ]);
    expect(screen.lines().slice(0, 3)).toEqual([
      " ┃ ✗ bash   job a • exit 2",
      " ┃   … 12 lines above",
      " ┃   line 13",
    ]);
    await screen.mockMouse.click(10, 1);
    await screen.rest();
    expect(screen.lines()[1]).toBe(" ┃   line 1");
    await screen.mockMouse.click(10, 0);
    await screen.rest();
    expect(screen.text()).toBe("▌  ✗ bash   job a • exit 2");
  });

  test("a row keeps its open state and its phase when it leaves and comes back", async () => {
    const events = [bash("a", "completed", { output: "kept open" }), bash("live", "running")];
    const away = await mountTranscript([...events, ...jobs(60)], {}, small);
    const stayed = await mountTranscript(events, {}, small);
    await away.press("g", "j", KEYS.enter, "G");
    expect(away.text()).not.toContain("kept open");
    await away.press("g");
    await stayed.press("g", "j", KEYS.enter, "G", "g");
    expect(away.clock.now()).toBe(stayed.clock.now());
    expect(away.lines().slice(0, 3)).toEqual(stayed.lines().slice(0, 3));
    expect(away.text()).toContain("kept open");
  });

  test("200,000 lines and a 5 MB line open, and scroll to their ends", async () => {
    const screen = await mountTranscript([
      bash("long", "completed", { output: numbered(200_000) }),
      bash("wide", "completed", { output: `${"x".repeat(5_000_000)}END` }),
    ]);
    await screen.press("j", KEYS.enter);
    expect(screen.lines()[23]).toBe(" ┃   line 23");
    await screen.press("G");
    expect(screen.lines()[22]).toBe(" ╹   line 200000");
    await screen.press("k", KEYS.enter, "G");
    expect(screen.lines()[23]).toEndWith("xEND");
  });

  test("a 20,000-line diff starts short and opens whole", async () => {
    const input = {
      filePath: "big.ts",
      oldString: numbered(10_000),
      newString: numbered(10_000).replaceAll("line", "row"),
    };
    const screen = await mountTranscript([
      { type: "tool", id: "e", tool: "edit", status: "completed", input },
    ]);
    expect(screen.lines()[0]).toContain("+10,000 −10,000");
    expect(screen.text()).toContain("… 19,984 lines below");
    await screen.press("j", "l", "G");
    expect(screen.lines()[23]).toEndWith("+ row 10000");
  });

  test("reasoning is one line until it is opened", async () => {
    const screen = await mountTranscript([
      { type: "text", role: "reasoning", text: "First this.\n\nThen that." },
      { type: "end" },
    ]);
    expect(screen.text()).toBe("   ∴ thought First this. Then that.");
    await screen.press("j", KEYS.enter);
    expect(screen.text()).toBe("▌  ∴ First this.\n\n     Then that.");
  });

  test("reveal opens what hides a match, and scrolls to its line", async () => {
    const events = [
      ...many(5, (index) => read(`r${index}`, { output: numbered(index === 2 ? 900 : 1) })),
      ...jobs(40),
    ];
    const screen = await mountTranscript(events, { highlight: "LINE 777" }, small);
    screen.controls.reveal(screen.session.state.call("r2"), { open: true });
    await screen.settle();
    expect(screen.lines()[3]).toEndWith("777  line 777");
    expect(
      screen
        .spans()
        .filter((span) => rgbToHex(span.bg) === "#f9e2af")
        .map((span) => span.text),
    ).toEqual(["line 777"]);
  });
});

describe("folds and trees", () => {
  test("four finished reads fold into a line that opens, and three do not", async () => {
    const screen = await mountTranscript(many(3, (index) => read(`r${index}`)));
    expect(screen.text().split("\n")).toHaveLength(3);
    await screen.send({
      type: "tool",
      id: "g",
      tool: "grep",
      status: "completed",
      input: { pattern: "todo" },
    });
    expect(screen.text()).toBe(" ▸ ✓ 3 reads, 1 search • r0.ts, r1.ts, r2.ts, todo");
    await screen.press("j", KEYS.enter);
    expect(screen.lines()[1]).toBe("     ├ ✓ read   src/r0.ts");
    expect(screen.lines()[4]).toStartWith("     └ ✓ grep   todo");
  });

  test("a failure is never folded away, even when it is reported late", async () => {
    const screen = await mountTranscript(many(6, (index) => read(`r${index}`)));
    await screen.send({ type: "tool", id: "r4", status: "error", error: "no such file" });
    expect(screen.text().split("\n")).toEqual([
      " ▸ ✓ 4 reads • r0.ts, r1.ts, r2.ts, r3.ts",
      "   ✗ read   src/r4.ts • no such file",
      "   ✓ read   src/r5.ts",
    ]);
  });

  test("a task shows its newest calls and every failure, and the others on request", async () => {
    const task = {
      type: "tool",
      id: "t",
      tool: "task",
      status: "completed",
      input: { description: "look around" },
    };
    const children = many(9, (index) =>
      bash(`${index}`, index === 1 ? "error" : "completed", { parent: "t" }),
    );
    const screen = await mountTranscript([...children, task]);
    expect(screen.text().split("\n")).toEqual([
      "   ✓ task   look around • 9 calls",
      "     ├ … 4 earlier calls",
      "     ├ ✗ bash   job 1 • failed",
      ...[5, 6, 7].map((id) => `     ├ ✓ bash   job ${id}`),
      "     └ ✓ bash   job 8",
    ]);
    await screen.press("j", "j", KEYS.enter);
    expect(screen.text().match(/job \d/g)).toHaveLength(9);
  });

  test("an orphan and both tasks of a cycle are drawn once each", async () => {
    const screen = await mountTranscript([
      bash("x", "completed", { parent: "y" }),
      bash("y", "completed", { parent: "x" }),
      bash("z", "completed", { parent: "gone" }),
    ]);
    expect(
      screen
        .text()
        .match(/job \w/g)
        .sort(),
    ).toEqual(["job x", "job y", "job z"]);
  });

  test("a filter set far from the top shows all that pass", async () => {
    const session = createSession();
    session.dispatch([bash("first", "error"), ...jobs(60), bash("last", "error")]);
    const [filter, setFilter] = createSignal();
    const screen = await mount(() => <Transcript session={session} filter={filter()} />, small);
    await screen.press(KEYS.pageUp, KEYS.pageUp);
    setFilter(() => (call) => call.status === "error");
    await screen.settle();
    expect(screen.text().match(/job \w+/g)).toEqual(["job first", "job last"]);
  });

  test("a filter lists the calls that pass, nested ones too", async () => {
    const session = createSession();
    session.dispatch([
      { type: "text", text: "hello" },
      bash("a"),
      bash("b", "error", { parent: "a" }),
    ]);
    const [filter, setFilter] = createSignal();
    const screen = await mount(() => <Transcript session={session} filter={filter()} />);
    setFilter(() => (call) => call.status === "error");
    await screen.settle();
    expect(screen.text()).toBe("   ✗ bash   job b • failed");
    setFilter(undefined);
    await screen.settle();
    expect(screen.text()).toContain("hello");
  });
});

test("a request that comes in the middle of a frame closes its call in that frame", async () => {
  const input = { filePath: "a.ts", oldString: "= 4", newString: "= 3" };
  const screen = await mountTranscript(
    [{ type: "tool", id: "a", tool: "edit", status: "running", input }],
    {
      onPermission() {},
    },
  );
  expect(screen.text()).toContain("+ = 3");
  const frames = [];
  screen.renderer.on("frame", () => frames.push(screen.text()));
  screen.renderer.setFrameCallback(async function ask() {
    screen.renderer.removeFrameCallback(ask);
    screen.session.dispatch({ type: "permission", id: "a" });
  });
  await screen.advance(200);
  const first = frames.find((text) => text.includes("Allow edit?"));
  expect(first).toContain("needs approval");
  expect(first.match(/\+ = 3/g)).toHaveLength(1);
});

describe("cost", () => {
  test("once calls have landed, only the row that still runs is painted over", async () => {
    const running = (index) => bash(`${index}`, "running", { at: Date.now() });
    const screen = await mountTranscript(many(20, running));
    await screen.send(many(19, (index) => bash(`${index}`)));
    await screen.advance(2000);
    const sheetsIn = (node) =>
      node.frameBuffer && node.visible ? [node] : node.getChildren().flatMap(sheetsIn);
    expect(sheetsIn(screen.renderer.root).map(({ height }) => height)).toEqual([1]);
  });

  test("with nothing running there are no frames and no timers", async () => {
    const screen = await mountTranscript([...jobs(5), bash("live", "running", { at: 1 })]);
    expect(await screen.framesIn(2000)).toBe(25);
    await screen.send(bash("live"));
    await screen.advance(600);
    expect(await screen.framesIn(2000)).toBe(0);
    expect(screen.clock.pendingTimerCount).toBe(0);
  });

  test("a call that waits for approval asks for the eye, and then costs nothing", async () => {
    const screen = await mountTranscript([bash("a", "running"), { type: "permission", id: "a" }]);
    await screen.advance(400);
    expect(screen.text()).toBe("   ? bash   job a • needs approval");
    expect(await screen.framesIn(1000)).toBeGreaterThan(0);
    await screen.advance(20_000);
    await screen.advance(400);
    expect(await screen.framesIn(1000)).toBe(0);
  });

  test("a running call out of view draws no frames, not even for its output", async () => {
    const screen = await mountTranscript([bash("live", "running"), ...jobs(60)]);
    screen.session.dispatch({ type: "output", id: "live", text: "unseen\n" });
    expect(await screen.framesIn(1000)).toBe(0);
  });

  test("a blurred or remote terminal gets a fifth of the frames", async () => {
    const screen = await mountTranscript([bash("live", "running")]);
    screen.renderer.emit("blur");
    await screen.advance(400);
    expect(await screen.framesIn(2000)).toBe(5);
    const remote = await mountTranscript([bash("live", "running")], {}, { remote: true });
    expect(await remote.framesIn(2000)).toBe(5);
  });

  test("ten thousand chunks between two frames are one update", async () => {
    const registry = createToolRegistry();
    const lengths = [];
    registry.register({
      name: "bash",
      render: (props) => <text>{lengths.push(props.output.length)}</text>,
    });
    const screen = await mountTranscript([bash("live", "running")], { registry });
    for (let chunk = 0; chunk < 10_000; chunk++)
      screen.session.dispatch({ type: "output", id: "live", text: "x" });
    await screen.settle();
    expect(lengths).toEqual([0, 10_000]);
  });

  test("a steady flood is drawn on the animations' beat, and its last chunk shows", async () => {
    const screen = await mountTranscript([bash("live", "running")]);
    let chunks = 0;
    const print = () =>
      screen.session.dispatch({ type: "output", id: "live", text: `chunk ${++chunks}\n` });
    const flood = screen.clock.setInterval(print, 7);
    await screen.advance(1000);
    expect(await screen.framesIn(2000)).toBe(25);
    screen.clock.clearInterval(flood);
    await screen.settle();
    expect(screen.text()).toEndWith(`chunk ${chunks}`);
  });

  test("output that nobody could read is drawn every 400 ms, to its end", async () => {
    const screen = await mountTranscript([bash("live", "running")]);
    const shown = new Set();
    screen.renderer.on("frame", () => shown.add(/chunk \d+$/.exec(screen.text())?.[0]));
    let chunks = 0;
    const lines = `${".".repeat(60)}\n`.repeat(100);
    const print = () =>
      screen.session.dispatch({ type: "output", id: "live", text: `${lines}chunk ${++chunks}\n` });
    const flood = screen.clock.setInterval(print, 5);
    await screen.advance(400);
    shown.clear();
    await screen.advance(2400);
    expect(shown.size).toBe(7);
    screen.clock.clearInterval(flood);
    await screen.advance(800);
    expect(screen.text()).toEndWith(`chunk ${chunks}`);
    print();
    await screen.settle();
    expect(screen.text()).toEndWith(`chunk ${chunks}`);
  });

  test("after 100,000 calls there are as many renderables, listeners and timers as after 100", async () => {
    const screen = await mountTranscript([]);
    const { renderer, clock } = screen;
    const listeners = (emitter) =>
      emitter.eventNames().reduce((sum, name) => sum + emitter.listenerCount(name), 0);
    async function countsAfter(from, to) {
      for (let start = from; start < to; start += 2000) {
        const ids = many(Math.min(2000, to - start), (index) => `${start + index}`);
        await screen.send(ids.map((id) => bash(id, "running")));
        await screen.send(ids.map((id) => bash(id)));
      }
      await screen.advance(400);
      const emitters = [renderer, renderer.root, renderer.keyInput];
      return [
        Renderable.renderablesByNumber.size,
        ...emitters.map(listeners),
        clock.pendingTimerCount,
      ];
    }
    const early = await countsAfter(0, 100);
    expect(await countsAfter(100, 100_000)).toEqual(early);
    expect(screen.lines().at(-1)).toEndWith("job 99999");
  }, 60_000);
});

describe("moving cells", () => {
  const start = { at: Date.now() };

  test("land on their own rows, in the frame that moves those, and hide nothing between", async () => {
    const wide = { type: "tool", id: "w", tool: "翻訳", status: "running", ...start };
    const screen = await mountTranscript(
      [...jobs(20), bash("a", "running", start), bash("b"), wide],
      {},
      small,
    );
    const tail =
      /\n {3}\S bash {3}job a +[▁\w. ]+\n {3}✓ bash {3}job b\n {3}\S 翻訳 +[\dms. ]+(?:\n|$)/;
    expect(screen.text()).toMatch(tail);
    screen.session.dispatch(jobs(3, 20));
    await screen.renderOnce();
    expect(screen.text()).toMatch(tail);
    await screen.send([bash("a"), { ...wide, status: "completed" }]);
    expect(screen.text().match(/✓/g)).toHaveLength(10);
  });

  test("let a click through", async () => {
    const screen = await mountTranscript([
      bash("a", "running"),
      bash("b", "completed", { output: "inside" }),
      bash("c", "running"),
    ]);
    await screen.mockMouse.click(14, 1);
    await screen.settle();
    expect(screen.lines()[2]).toBe(" ╹   inside");
  });
});

test("hand-written rows are never blank, in the very frame that scrolls to them", async () => {
  const registry = createToolRegistry();
  registry.register({
    name: "bash",
    render: (props) => <ToolTitle icon="$">{props.input.command}</ToolTitle>,
  });
  const screen = await mountTranscript(
    [{ type: "text", text: "word ".repeat(900) }, ...jobs(80)],
    { registry },
    small,
  );
  screen.resize(80, 30);
  await screen.renderOnce();
  expect(screen.lines().filter((line) => /\$ job \d+/.test(line))).toHaveLength(30);
});

test("a call with a Solid body lands too, though it was over before its first frame", async () => {
  const registry = createToolRegistry();
  registry.register(defineToolAnimation({ name: "bash", body: () => <text>mine</text> }));
  const screen = await mountTranscript([], { registry });
  const looks = new Set();
  screen.renderer.on("frame", () => looks.add(JSON.stringify(screen.spans())));
  const at = Date.now();
  screen.session.dispatch([bash("a", "running", { at }), bash("a", "completed", { at })]);
  await screen.advance(1000);
  expect(screen.text()).toContain("mine");
  expect(looks.size).toBeGreaterThan(5);
});

test("each source that a session consumes has an end of its own", async () => {
  const session = createSession();
  const types = [];
  session.subscribe((_, event) => types.push(`${event.type} ${session.state.ended}`));
  await session.consume([bash("a"), { type: "end" }]);
  await session.consume([{ type: "text", text: "again" }]);
  expect(types).toEqual(["tool false", "end true", "text false", "end true"]);
});

test("keys that are meant for a focused list do not reach it", async () => {
  const session = createSession();
  session.dispatch(jobs(2));
  const screen = await mount(() => (
    <box height="100%">
      <Transcript session={session} />
      <select focused height={2} options={[]} />
    </box>
  ));
  await screen.press("j");
  expect(screen.text()).toBe("   ✓ bash   job 0\n   ✓ bash   job 1");
});

test("a source that throws leaves its calls unfinished, and the error with the caller", async () => {
  const screen = await mountTranscript([]);
  async function* source() {
    yield bash("a", "running", { output: "half way" });
    throw new Error("connection lost");
  }
  await expect(screen.session.consume(source())).rejects.toThrow("connection lost");
  await screen.settle();
  expect(screen.text()).toBe(" ┃ ◌ bash   job a • unfinished\n ╹   half way");
});

test("the oldest request gets the prompt, and one key, even held, answers only that one", async () => {
  const answers = [];
  const events = ["a", "b"].flatMap((id) => [bash(id, "pending"), { type: "permission", id }]);
  const screen = await mountTranscript(events, {
    onPermission: (...answer) => answers.push(answer),
  });
  expect(screen.text()).toContain("$ job a");
  await screen.press(KEYS.enter, "y", "y", "y", "y", "y");
  expect(answers).toEqual([["a", "once"]]);
  expect(screen.text()).toContain("$ job b");
  await screen.press("n");
  expect(answers.at(-1)).toEqual(["b", "reject"]);
  expect(screen.text()).not.toContain("Allow");
});

describe("a turn's line", () => {
  const prompt = (text) => ({ type: "text", role: "user", text });
  const textsOf = (screen) =>
    screen
      .lines()
      .map((line) => line.replace(/─+$/, "").trim())
      .filter(Boolean);

  test("counts only what failed as a failure", async () => {
    const calls = [
      bash("a", "error"),
      bash("b", "error", { reason: "denied" }),
      bash("c", "running"),
    ];
    const screen = await mountTranscript([prompt("Go"), ...calls, { type: "end" }], {
      turns: true,
    });
    expect(screen.text()).toContain("turn 1 · 3 calls · 1 failure · 1 denied · 1 unfinished");
  });

  test("stays above the notices that come after its end", async () => {
    const notice = (text) => ({ type: "notice", text, afterTurn: true });
    const events = [prompt("Go"), { type: "notice", text: "during" }];
    const screen = await mountTranscript(events, { turns: true });
    for (const event of [notice("after"), notice("later"), prompt("Next")])
      await screen.send(event);
    await screen.rest();
    expect(textsOf(screen)).toEqual(["❯ Go", "• during", "turn 1", "• after", "• later", "❯ Next"]);
  });
});
