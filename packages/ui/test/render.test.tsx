import { afterEach, describe, expect, test } from "bun:test";
import { RGBA } from "@opentui/core";
import * as fc from "fast-check";
import { For } from "solid-js";
import * as core from "#entries/render";
import { createSessionState } from "#model";
import { SAMPLES } from "../../../apps/session/src/screens/gallery/samples";
import * as kit from "../src";
import { completed, failed, renderCall as onScreen, running } from "../src/testing";
import { START } from "../src/testing/states";
import { bash, disposeAfterEach, mount, mountTranscript } from "./support/mount";

const { renderCall, renderSession, toAnsi, toText, createPlainWriter, exportSession } = core;
const { ToolCall, ToolRegistry, defineToolAnimation } = kit;
const calls = SAMPLES.flatMap(({ name, calls }) =>
  Object.entries(calls).map(([status, call]) => [`${name}, ${status}`, call]),
);
const undos = [];
const register = (renderer) => undos.push(ToolRegistry.register(renderer));

disposeAfterEach();
afterEach(() => {
  for (const undo of undos.splice(0)) undo();
});

describe("renderCall", () => {
  test.each(calls)("%s has the rows that the screen has", async (_name, call) => {
    const screen = await onScreen({ ...call, width: 72, open: true, motion: "off" });
    expect(toText(renderCall(call, { width: 72, open: true }))).toBe(screen.text);
  });

  test("is a function of its arguments, and no row is wider than asked", () => {
    const options = fc.record({
      width: fc.integer({ min: 1, max: 160 }),
      now: fc.integer({ min: START, max: START + 99_000 }),
      open: fc.boolean(),
    });
    const holds = ([, call], given) => {
      const rows = renderCall(call, given);
      expect(rows).toEqual(renderCall(call, given));
      expect(
        Math.max(...rows.map((row) => Bun.stringWidth(row.map(({ text }) => text).join("")))),
      ).toBeLessThanOrEqual(given.width);
    };
    fc.assert(fc.property(fc.constantFrom(...calls), options, holds), { seed: 1, numRuns: 400 });
  });

  test("moves with the time, unless motion is off", () => {
    const at = (now, motion) =>
      toAnsi(
        renderCall(
          { tool: "bash", state: running({ command: "make" }) },
          { width: 40, now: START + now, motion },
        ),
      );
    expect(at(2400)).toContain("2.4s");
    expect(at(2400)).not.toBe(at(2560));
    expect(at(2400, "off")).toBe(at(9000, "off"));
  });

  test("keeps to the colours that are asked for", () => {
    const rows = renderCall({ tool: "bash", state: failed({ command: "make" }) }, { width: 40 });
    expect(toAnsi(rows, { colors: "full" })).toContain("\x1b[38;2;243;139;168m✗");
    expect(toAnsi(rows, { colors: "16" })).toContain("\x1b[31m✗");
    expect(toAnsi(rows, { colors: "16" })).not.toContain("38;");
    expect(toAnsi(rows, { colors: "none" })).toBe(toText(rows));
  });

  test("shares its registry and its spinners with the kit", () => {
    for (const name of ["ToolRegistry", "registerSpinner", "TOOL_SPINNER_MAP", "BashTool"])
      expect(Reflect.get(core, name)).toBe(Reflect.get(kit, name));
  });
});

test("renderSession has the rows that a transcript has", async () => {
  const events = [
    { type: "text", role: "user", text: "Go" },
    { type: "tool", id: "t", tool: "task", status: "completed", input: { description: "look" } },
    ...[1, 2, 3, 4, 5, 6].map((id) =>
      bash(`${id}`, id === 2 ? "error" : "completed", { parent: "t", output: "no" }),
    ),
    ...[1, 2, 3, 4].map((id) => ({
      type: "tool",
      id: `r${id}`,
      tool: "read",
      status: "completed",
      input: { filePath: `${id}.ts` },
    })),
    { type: "text", text: "- **Done**" },
  ];
  const screen = await mountTranscript(events);
  expect(toText(renderSession(screen.session.state, { width: 78 }))).toBe(
    screen.text().replace(/^ /gm, ""),
  );
});

describe("every output draws a body whole, and once", () => {
  const lines = Array.from({ length: 100 }, (_, index) => `line-${index}-end`);
  const Many = () => <For each={lines}>{(line) => <text>{line}</text>}</For>;
  const events = [
    {
      type: "tool",
      id: "a",
      tool: "many",
      status: "completed",
      metadata: { diff: "@@\n+line-0-end\n" },
    },
    { type: "end" },
  ];
  const exported = async (kind) => (await exportSession({ batches: [events] }, { kind })).text;

  test.each([
    [
      "blocks",
      () =>
        defineToolAnimation({
          name: "many",
          blocks: () => [{ type: "output", text: lines.join("\n"), full: true }],
        }),
    ],
    [
      "a Solid body",
      () => defineToolAnimation({ ...kit.EditTool.animation, name: "many", body: Many }),
    ],
    [
      "a Solid render",
      () => ({
        name: "many",
        render: () => (
          <kit.ToolCard>
            <kit.ToolTitle>many</kit.ToolTitle>
            <Many />
          </kit.ToolCard>
        ),
      }),
    ],
  ])("%s", async (_name, make) => {
    register(make());
    for (const text of [
      await createPlainWriter().write(events),
      await exported("svg"),
      await exported("html"),
    ])
      expect(text.match(/line-\d+-end/g)).toEqual(lines);
  });

  test("a definition keeps a Solid body that draws its blocks, and new blocks win over that", async () => {
    const state = completed({ command: "make" }, { output: "built" });
    const Wrapped = defineToolAnimation({
      name: "a",
      body: (props) => kit.BashTool.animation.body(props),
    });
    expect((await onScreen({ renderer: Wrapped, state })).text).toContain("built");
    const Changed = defineToolAnimation({
      ...kit.BashTool.animation,
      open: true,
      blocks: () => [{ type: "markdown", text: "mine" }],
    });
    expect((await onScreen({ renderer: Changed, state })).text).toMatch(/^(?!.*built).*mine/s);
  });
});

describe("for authors", () => {
  test.each([
    [failed({}, { reason: "denied" }), "⊘"],
    [failed({}, { reason: "cancelled" }), "■"],
    [completed({}, { metadata: { unverified: true } }), "–"],
    [completed({}, { metadata: { job: "failed" } }), "✗"],
    [completed(), "✓"],
  ])("a hand-written title has the true mark (%#)", async (state, mark) => {
    const render = (props) => (
      <kit.ToolTitle icon="✓" status={props.state.status}>
        <kit.SuccessCheckmark />
      </kit.ToolTitle>
    );
    expect((await onScreen({ renderer: { name: "a", render }, state })).text.trim()).toBe(
      `${mark} ${mark}`,
    );
  });

  test.each([
    [
      "bash",
      {
        status: "error",
        input: {},
        error: "The user rejected permission to use this specific tool call.",
      },
      /⊘ bash +denied/,
    ],
    ["bash", { status: "completed", input: {}, output: "", metadata: { exit: null } }, /– bash/],
    [
      "question",
      completed(
        { questions: [{ question: "Which?" }] },
        { metadata: { answers: [["Red", "Blue"]] } },
      ),
      /Which\? • Red, Blue/,
    ],
    [
      "apply_patch",
      completed({ patchText: "*** Begin Patch\n*** Add File: a.ts\n+one\n*** End Patch" }),
      /a\.ts • \+1 −0/,
    ],
  ])("opencode's %s part fits as it is", async (tool, state, shown) => {
    expect((await onScreen({ tool, state })).text).toMatch(shown);
  });

  test("ToolCall shortens paths under cwd, and a click toggles it", async () => {
    const toggles = [];
    const state = completed({ filePath: "/app/a.ts" }, { output: "first line" });
    const screen = await mount(() => (
      <ToolCall tool="read" state={state} cwd="/app" onToggle={(open) => toggles.push(open)} />
    ));
    expect(screen.text()).toMatch(/read +a\.ts/);
    await screen.mockMouse.click(10, 0).then(screen.settle);
    expect(screen.text()).toContain("first line");
    await screen.mockMouse.click(20, 0).then(screen.settle);
    expect(toggles).toEqual([true, false]);
  });

  test.each(["transparent", "#00000000", RGBA.fromInts(0, 0, 0, 0)])(
    "a transparent background is not black (%#)",
    async (background) => {
      let seen;
      const Probe = () => {
        seen = kit.useTheme();
      };
      await mount(() => (
        <kit.ThemeProvider theme={{ background, text: "#222222" }}>
          <Probe />
        </kit.ThemeProvider>
      ));
      expect([seen.isDark, seen.theme.background.a, seen.theme.text.toInts()]).toEqual([
        false,
        0,
        [34, 34, 34, 255],
      ]);
    },
  );

  test("keys can be rebound, and an unknown action is refused", async () => {
    const session = kit.createSession();
    session.dispatch(bash("a"));
    const screen = await mount(() => (
      <kit.KeysProvider bindings={{ "list.down": ["x"] }}>
        <kit.Transcript session={session} />
      </kit.KeysProvider>
    ));
    await screen.press("j");
    expect(screen.text()).not.toContain("▌");
    await screen.press("x");
    expect(screen.text()).toContain("▌");
    await expect(mount(() => <kit.KeysProvider bindings={{ "list.dwon": [] }} />)).rejects.toThrow(
      "list.down",
    );
  });

  test("a state that is no state still draws", () => {
    expect(toText(renderCall({ tool: "bash" }, { width: 40 }))).toContain("bash");
    expect(renderSession(createSessionState(), { width: 40 })).toEqual([]);
    expect(() => renderCall({ tool: "bash", state: completed() }, {})).toThrow("width");
  });
});
