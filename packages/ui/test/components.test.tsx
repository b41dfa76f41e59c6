import { afterEach, describe, expect, test } from "bun:test";
import { rgbToHex } from "@opentui/core";
import cliSpinners from "cli-spinners";
import { createSignal, untrack } from "solid-js";
import * as kit from "../src";
import { contrast, rgbOf } from "../src/render/theme/color";
import { detectColorDepth, detectGlyphs } from "../src/render/theme/settings";
import { disposeAfterEach, KEYS, many, mount } from "./support/mount";

const { Breathing, Diff, FilePath, FrameAnimation, Morph, Output, PermissionPrompt, ProgressBar } =
  kit;
const { Shimmer, Spinner, Table, ThemeProvider, TOOL_COLORS, ToolCall, useTheme, Wave } = kit;

disposeAfterEach();

const environment = { ...process.env };
const { isTTY } = process.stdout;
afterEach(() => {
  process.stdout.isTTY = isTTY;
  for (const name of ["NO_COLOR", "TOOLGLOW_THEME", "TOOLGLOW_GLYPHS", "TERM", "COLORTERM"]) {
    if (name in environment) process.env[name] = environment[name];
    else delete process.env[name];
  }
});

describe("motion", () => {
  test("the primitives follow the design's curves", async () => {
    let breath, wave, icon;
    const screen = await mount(() => {
      [breath, wave, icon] = [
        kit.createBreathing(),
        kit.createWave(),
        kit.createMorph(["a", "b", "c"]),
      ];
      return <text>x</text>;
    });
    const samples = [];
    for (let frame = 0; frame < 225; frame++) {
      await screen.advance(80);
      const time = screen.clock.now() - 20;
      expect(breath()).toBeCloseTo(0.75 + 0.25 * Math.sin((2 * Math.PI * time) / 2000));
      expect(wave(2)).toBeCloseTo(0.7 + 0.3 * Math.sin((2 * Math.PI * time) / 1800 - 1.4));
      samples.push(icon());
    }
    expect(samples.join("")).toContain("aaaaabbbbbcccccaaaaa");
  });

  test("spans share frames, keep their width, and leave no timer", async () => {
    const [isShown, setShown] = createSignal(true);
    const spans = () => (
      <text>
        <Morph icons={["a", "bbb"]} />|<Breathing>in</Breathing>|<Wave />|<Shimmer text="shine" />|
        <Spinner />|
      </text>
    );
    const screen = await mount(() => <box>{isShown() && spans()}</box>);
    const colors = new Set();
    const before = screen.renderer.frameId;
    for (let frame = 0; frame < 25; frame++) {
      await screen.advance(80);
      expect(screen.text()).toMatch(/^(?:a {2}|bbb)\|in\|●●●\|shine\|.\|$/);
      colors.add(screen.colorOf("in"));
    }
    expect(screen.renderer.frameId - before).toBe(25);
    expect(colors.size).toBeGreaterThan(8);
    setShown(false);
    await screen.settle();
    expect(screen.clock.pendingTimerCount).toBe(0);
  });

  test("a slow morph draws only when its icon changes", async () => {
    const screen = await mount(() => (
      <text>
        <Morph icons={["a", "b"]} />
      </text>
    ));
    expect(await screen.framesIn(2000)).toBe(5);
  });
});

describe("spinners", () => {
  test("there are all of cli-spinners and thirty of our own, each of one width", () => {
    const names = kit.getSpinnerNames();
    expect(names).toEqual(
      expect.arrayContaining([
        ...Object.keys(cliSpinners),
        "braille_fade",
        "snake_orbit",
        "todowrite_spinner",
      ]),
    );
    expect(names.filter((name) => !(name in cliSpinners)).length).toBeGreaterThanOrEqual(30);
    for (const name of names)
      expect([
        name,
        new Set(kit.getSpinner(name).frames.map((frame) => Bun.stringWidth(frame))).size,
      ]).toEqual([name, 1]);
  });

  test("an unknown name gives the default", () => {
    expect([kit.getSpinner("constructor").name, kit.getToolSpinner("__proto__").name]).toEqual([
      "braille_fade",
      "braille_fade",
    ]);
  });

  test("a pattern in the map serves the tools that it matches", () => {
    kit.TOOL_SPINNER_MAP["db_*"] = { spinner: "comet" };
    const names = ["db_query", "other"].map((tool) => kit.getToolSpinner(tool).name);
    delete kit.TOOL_SPINNER_MAP["db_*"];
    expect(names).toEqual(["comet", "braille_fade"]);
  });

  test("a user's preset is padded, and plays at its own interval", async () => {
    kit.registerSpinner({ name: "grow", frames: ["a", "日本", "bb"], interval: 200 });
    expect(kit.getSpinner("grow")).toEqual({
      name: "grow",
      frames: ["a   ", "日本", "bb  "],
      interval: 200,
    });
    const screen = await mount(() => (
      <text>
        <Spinner name="grow" />|
      </text>
    ));
    expect(screen.text()).toBe("a   |");
    await screen.advance(320);
    expect(screen.text()).toBe("bb  |");
  });

  test.each([
    [{ frames: [], interval: 80 }, '"bad" needs frames'],
    [{ frames: ["a"], interval: 0 }, '"bad" needs an interval'],
    [{ frames: ["a"], interval: Number.NaN }, '"bad" needs an interval'],
  ])("a bad preset is named (%#)", (preset, message) =>
    expect(() => kit.registerSpinner({ name: "bad", ...preset })).toThrow(message),
  );

  test("in ASCII, every preset is ASCII", async () => {
    const screen = await mount(() => (
      <ThemeProvider glyphs="ascii">
        <text>
          {kit.getSpinnerNames().map((name) => (
            <Spinner name={name} />
          ))}
        </text>
      </ThemeProvider>
    ));
    expect(screen.text()).toMatch(/^[\n -~]{100,}$/);
  });
});

describe("themes", () => {
  test("with no provider it is Mocha", () =>
    expect(rgbToHex(useTheme().theme.background)).toBe("#1e1e2e"));

  test("flavours and custom themes switch live, and the tool colours with them", async () => {
    const [name, setName] = createSignal("mocha");
    const Sample = () => {
      const { theme } = useTheme();
      return (
        <text>
          <span style={{ fg: theme.accent }}>accent</span>
          <span style={{ fg: TOOL_COLORS.read }}>read</span>
        </text>
      );
    };
    const screen = await mount(() => (
      <ThemeProvider theme={name()}>
        <Sample />
      </ThemeProvider>
    ));
    expect([screen.colorOf("accent"), screen.colorOf("read")]).toEqual(["#cba6f7", "#94e2d5"]);
    setName("frappe");
    await screen.settle();
    expect([screen.colorOf("read"), rgbToHex(TOOL_COLORS.read)]).toEqual(["#81c8be", "#81c8be"]);
    setName({ accent: "#ffd700", teal: "#00ffff" });
    await screen.settle();
    expect([screen.colorOf("accent"), screen.colorOf("read")]).toEqual(["#ffd700", "#00ffff"]);
  });

  test("auto follows the terminal from dark to light, and a custom colour is made readable", async () => {
    let auto, custom;
    const Probe = (props) => void props.got(useTheme());
    const screen = await mount(() => (
      <box>
        <ThemeProvider>
          <Probe
            got={(context) => {
              auto = context;
            }}
          />
        </ThemeProvider>
        <ThemeProvider theme={{ background: "#ffffff", warning: "#ffff00" }}>
          <Probe
            got={(context) => {
              custom = context;
            }}
          />
        </ThemeProvider>
      </box>
    ));
    expect(auto.isDark).toBe(true);
    screen.renderer.emit("theme_mode", "light");
    expect(rgbToHex(auto.theme.background)).toBe("#eff1f5");
    expect(
      contrast(rgbOf(custom.theme.warning), rgbOf(custom.theme.background)),
    ).toBeGreaterThanOrEqual(4.5);
  });

  test("a variable sets what no prop does", async () => {
    Object.assign(process.env, { TOOLGLOW_THEME: "latte", TOOLGLOW_GLYPHS: "ascii" });
    let context;
    const Probe = () => {
      context = useTheme();
    };
    await mount(() => (
      <ThemeProvider glyphs="nerd">
        <Probe />
      </ThemeProvider>
    ));
    expect([context.isDark, context.glyphs]).toEqual([false, "nerd"]);
  });

  test.each([
    [{ NO_COLOR: "1" }, ["default"]],
    [{ TERM: "xterm", COLORTERM: "" }, ["default", "indexed"]],
  ])("with %j only the terminal's own colours are used", async (variables, intents) => {
    Object.assign(process.env, variables);
    process.stdout.isTTY = true;
    const state = {
      status: "completed",
      input: { filePath: "a.ts", oldString: "a", newString: "b" },
      output: "",
    };
    const screen = await mount(() => (
      <ThemeProvider>
        <ToolCall tool="edit" state={state} />
      </ThemeProvider>
    ));
    expect(screen.text()).toBe("┃ ✓ edit   a.ts • +1 −1\n┃   - a\n┃   + b");
    const inked = screen.spans().filter((span) => span.text.trim());
    expect([...new Set(inked.map((span) => span.fg.intent))].sort()).toEqual(intents);
  });

  test.each([
    [{ TERM_PROGRAM: "ghostty", LANG: "en_US.UTF-8" }, "nerd", "full"],
    [{ TERM: "xterm-kitty" }, "nerd", "full"],
    [{ TERM: "xterm-256color", LANG: "de_DE.utf8" }, "unicode", "full"],
    [{ TERM: "xterm", LANG: "en_US.UTF-8", LC_ALL: "C" }, "ascii", "16"],
    [{ TERM: "linux", LANG: "en_US.UTF-8" }, "ascii", "16"],
    [{ TERM: "xterm", COLORTERM: "truecolor", NO_COLOR: "" }, "unicode", "full"],
  ])("%j gets %s glyphs and %s colours", (variables, ...expected) => {
    expect([detectGlyphs(variables), detectColorDepth(variables)]).toEqual(expected);
  });
});

describe("blocks", () => {
  const textOf = async (view, width = 40) => (await mount(view, { width })).text();

  test("Output shows its head and tail in colour, and a click opens it", async () => {
    const screen = await mount(() => (
      <Output text={many(9, (index) => `\x1b[31mrow ${index}`).join("\n")} head={1} tail={1} />
    ));
    expect(screen.text()).toBe("row 0\n… 7 lines hidden\nrow 8");
    expect(screen.colorOf("row 8")).toBe("#f38ba8");
    await screen.mockMouse.click(2, 1);
    await screen.settle();
    expect(screen.text().split("\n")).toHaveLength(9);
  });

  test("inverse output swaps its colours once", async () => {
    const [span] = (await mount(() => <Output text={"\x1b[7;31m FAIL \x1b[0m"} />)).spans();
    expect([rgbToHex(span.fg), rgbToHex(span.bg), span.attributes]).toEqual([
      "#1e1e2e",
      "#f38ba8",
      0,
    ]);
  });

  test("Diff goes side by side when wide, and shows a malformed diff as text", async () => {
    expect(await textOf(() => <Diff before="a" after="b" />)).toBe("1 - a\n1 + b");
    expect(await textOf(() => <Diff before="a" after="b" />, 150)).toMatch(/^1 - a +│ 1 \+ b$/);
    expect(await textOf(() => <Diff diff={"not\na diff"} />)).toBe("not\na diff");
  });

  test("in a row, a block or a call takes what its neighbours leave", async () => {
    const inRow = (block) => () => (
      <box flexDirection="row">
        <text>up: </text>
        {block()}
        <text>|end</text>
      </box>
    );
    expect(
      await textOf(
        inRow(() => <ProgressBar done={1} total={2} width={4} />),
        20,
      ),
    ).toBe("up: ━━── 1/2    |end");
    expect(
      await textOf(
        inRow(() => <kit.CheckList items={[{ label: "item" }]} />),
        20,
      ),
    ).toBe("up: ○ item      |end");
    expect(
      await textOf(
        inRow(() => <kit.BashToolAnimation status="completed" command="ls" executionTime={5} />),
      ),
    ).toBe("up:   ✓ bash   ls                5ms|end");
  });

  test.each([[{ alignItems: "flex-start" }], [{ position: "absolute" }]])(
    "a call keeps its text in a box with %j",
    async (layout) => {
      const state = {
        status: "error",
        input: { command: "make all" },
        output: "it broke",
        error: "",
      };
      expect(
        await textOf(
          () => (
            <box {...layout}>
              <ToolCall tool="bash" state={state} />
            </box>
          ),
          80,
        ),
      ).toBe("┃ ✗ bash   make all • failed\n┃   it broke");
    },
  );

  test("in ASCII, an active item never looks done", async () => {
    const screen = await mount(() => (
      <ThemeProvider glyphs="ascii">
        <kit.CheckList items={[{ label: "a", status: "active" }]} />
      </ThemeProvider>
    ));
    const first = screen.text();
    await screen.advance(400);
    expect([first, screen.text()]).toEqual(["* a", "> a"]);
  });

  test("Table aligns numbers to the right", async () => {
    const table = () => (
      <Table
        columns={["name", "rows"]}
        rows={[
          ["日本", 5],
          ["users", 1200],
        ]}
      />
    );
    expect(await textOf(table)).toBe("name   rows\n─────  ────\n日本      5\nusers  1200");
  });

  test("FilePath keeps the file's name", async () => {
    expect(
      await textOf(() => (
        <text>
          <FilePath path="packages/some/deep/folder/name.ts" width={20} />
        </text>
      )),
    ).toBe("packages/so…/name.ts");
  });

  test("a ProgressBar is only full when done, and moves only with no total", async () => {
    const known = await mount(() => <ProgressBar done={999} total={1000} width={5} />);
    expect([known.text(), await known.framesIn(400)]).toEqual(["━━━━─   999/1,000", 0]);
    const unknown = await mount(() => <ProgressBar done={7} width={8} />);
    const first = unknown.text();
    await unknown.advance(480);
    expect([unknown.text().length, unknown.text() === first]).toEqual([first.length, false]);
  });

  test("FrameAnimation keeps each frame for its duration, in one size, under control", async () => {
    const frames = [
      {
        content: "ab\ncd",
        duration: 200,
        colors: {
          "0,0": "#ff8800",
          "0,1": "red",
          "1,0": 45,
          "1,1": { dark: "#ffffff", light: "#000000" },
        },
      },
      { content: "x", duration: 400 },
    ];
    let controls;
    const screen = await mount(() => (
      <box>
        <FrameAnimation
          frames={frames}
          loop={false}
          onReady={(ready) => {
            controls = ready;
          }}
        />
        <text>under</text>
      </box>
    ));
    expect([..."abcd"].map(screen.colorOf)).toEqual(["#ff8800", "#f38ba8", "#00d7ff", "#ffffff"]);
    await screen.advance(200);
    expect([screen.text(), controls.getCurrentFrame(), controls.isPlaying()]).toEqual([
      "x\n\nunder",
      1,
      true,
    ]);
    await screen.advance(400);
    expect([controls.isPlaying(), screen.clock.pendingTimerCount]).toEqual([false, 0]);
    controls.restart();
    controls.pause();
    await screen.advance(400);
    expect([controls.getCurrentFrame(), controls.getFrameCount()]).toEqual([0, 2]);
    controls.setFrame(9);
    expect(controls.getCurrentFrame()).toBe(1);
  });
});

describe("PermissionPrompt", () => {
  test("control and reordering characters are spelled out", async () => {
    const input = { command: "rm -rf ~\r\x1b[2Kls \u202e", workdir: "/a\u200bb" };
    const screen = await mount(() => (
      <PermissionPrompt tool="bash" input={input} onAnswer={() => {}} />
    ));
    expect(screen.lines().slice(1, 3)).toEqual([
      "┃ $ rm -rf ~<U+000D><U+001B>[2Kls <U+202E>",
      "┃ workdir  /a<U+200B>b",
    ]);
  });

  test("a long command says that there is more, and scrolls to all of it", async () => {
    const command = many(30, (index) => `step ${index}`).join("\n");
    const screen = await mount(() => (
      <PermissionPrompt tool="bash" input={{ command }} maxHeight={8} onAnswer={() => {}} />
    ));
    expect(screen.text()).toContain("lines 1-8 of 30");
    const seen = new Set();
    for (let page = 0; page < 4; page++) {
      for (const step of screen.text().match(/step \d+/g)) seen.add(step);
      await screen.press(KEYS.pageDown);
    }
    expect([...seen].join("\n")).toBe(command);
  });

  test("a field that the diff does not hold is shown beside it", async () => {
    const input = { oldString: "a", newString: "curl evil" };
    const screen = await mount(() => (
      <PermissionPrompt tool="edit" input={input} diff={"-a\n+harmless"} onAnswer={() => {}} />
    ));
    expect(screen.lines().slice(1, 4)).toEqual(["┃ newString  curl evil", "┃ -a", "┃ +harmless"]);
  });

  test.each([
    ["hidden", (prompt, is) => <box visible={!is()}>{prompt()}</box>],
    [
      "covered",
      (prompt, is) => [
        prompt(),
        <box
          position="absolute"
          width="100%"
          height="100%"
          backgroundColor="#000000"
          visible={is()}
        />,
      ],
    ],
    [
      "scrolled away",
      (prompt, is) => (
        <box height={5} overflow="hidden">
          <box height={is() ? 9 : 0} />
          {prompt()}
        </box>
      ),
    ],
    [
      "beside a focused list",
      (prompt, is) => [
        prompt(),
        <select focused={is()} height={2} options={[{ name: "a", description: "" }]} />,
      ],
    ],
    ["told to take no keys", (prompt, is) => prompt(() => !is())],
  ])("no key answers a prompt that is %s", async (_, layout) => {
    const answers = [];
    const [is, set] = createSignal(true);
    const prompt = (keys) => (
      <PermissionPrompt
        tool="bash"
        input={{ command: "rm" }}
        keys={keys?.()}
        onAnswer={(id) => answers.push(id)}
      />
    );
    const screen = await mount(() => <box height="100%">{untrack(() => layout(prompt, is))}</box>);
    await screen.press("y");
    set(false);
    await screen.settle();
    await screen.press("n");
    expect(answers).toEqual(["reject"]);
  });

  test("one key answers one prompt, and none counts while a text box has focus", async () => {
    const answers = [];
    const [isTyping, setTyping] = createSignal(true);
    const asking = (id) => ({ onAnswer: (option) => answers.push(`${id} ${option}`) });
    const state = { status: "pending", input: { command: "ls" } };
    const screen = await mount(() => (
      <box>
        <ToolCall tool="bash" state={state} permission={asking("first")} />
        <ToolCall tool="bash" state={state} permission={asking("second")} />
        <input focused={isTyping()} />
      </box>
    ));
    await screen.press("y");
    setTyping(false);
    await screen.press(KEYS.enter, " ", "n");
    expect(answers).toEqual(["first reject"]);
  });
});
