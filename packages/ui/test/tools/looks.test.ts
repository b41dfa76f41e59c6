import { expect, test } from "bun:test";
import { getSpinner, ToolRegistry } from "../../src";
import { OWN_PRESETS } from "../../src/render/spinners/presets";
import { FLAVOURS } from "../../src/render/theme/roles";
import { checkRenderer } from "../../src/testing";
import { playCycle } from "../../src/testing/check-renderer";
import { faintSpans } from "../../src/testing/contrast";
import { showCall } from "../../src/testing/mount-call";
import { createStage } from "../../src/testing/stage";
import { outcomesOf, SAMPLES, type Sample, sampleOf } from "./support";

const SLOW = 60_000;

const everyCall = (sample: Sample) =>
  Object.entries({
    ...sample.calls,
    ...outcomesOf(sample),
    opened: { ...sample.calls.completed, open: true },
  });

test("every built-in tool has a sample", () => {
  const tools = ToolRegistry.names().filter((name) => !name.includes("*"));
  expect(SAMPLES.map(({ name }) => name)).toEqual(expect.arrayContaining(tools));
});

test("the kit's own spinners are at least thirty, all different, and share its frames", () => {
  const presets = Object.keys(OWN_PRESETS).map((name) => getSpinner(name));
  expect(presets.length).toBeGreaterThanOrEqual(30);
  expect(new Set(presets.map(({ frames }) => frames.join())).size).toBe(presets.length);
  expect(presets.filter(({ interval }) => interval % 80 !== 0)).toEqual([]);
});

test.each(SAMPLES.map((sample) => [sample.name, sample] as const))(
  "%s passes checkRenderer",
  async (name, { calls }) => {
    const { tool, state } = calls.completed;
    expect(await checkRenderer(name === "generic" ? name : tool, state)).toBeUndefined();
  },
  SLOW,
);

test.each([...FLAVOURS])(
  "contrast holds in %s for every tool and state, across a cycle",
  async (theme) => {
    await using stage = await createStage({ theme });
    const faint: string[] = [];
    for (const sample of SAMPLES) {
      for (const [title, call] of everyCall(sample)) {
        const { frame } = await showCall(stage, call);
        const isDimmed = (row: number): boolean =>
          /^[┃ ├└]+✓ \w+ .* [\d.]+m?s$|^. ✓ job/.test(frame.lines[row] ?? "");
        const found = faintSpans(await playCycle(stage, frame), isDimmed);
        faint.push(...found.map((problem) => `${sample.name} ${title}: ${problem}`));
      }
    }
    expect(faint).toEqual([]);
  },
  SLOW,
);

test(
  "in ascii, everything that is drawn is ASCII",
  async () => {
    await using stage = await createStage({ glyphs: "ascii", width: 44 });
    const lines = new Set<string>();
    for (const [, call] of SAMPLES.flatMap(everyCall)) {
      const permission = call.permission && { onAnswer() {} };
      const { frame } = await showCall(stage, { ...call, permission });
      for (const each of await playCycle(stage, frame, 160))
        for (const line of each.lines) lines.add(line);
    }
    expect(lines.size).toBeGreaterThan(500);
    expect([...lines].filter((line) => /[^ -~]/.test(line))).toEqual([]);
  },
  SLOW,
);

test.each(["nerd", "unicode", "ascii"] as const)(
  "in %s, a running tool can be told from every other by its icons alone",
  async (glyphs) => {
    await using stage = await createStage({ glyphs });
    const byIcons = new Map<string, string[]>();
    for (const { name, calls } of SAMPLES.filter((sample) => sample !== sampleOf("read image"))) {
      const { frame } = await showCall(stage, calls.running);
      const icons = new Set((await playCycle(stage, frame)).map(({ text }) => text[2]));
      expect(icons.size).toBeGreaterThan(1);
      const key = [...icons].sort().join("");
      byIcons.set(key, [...(byIcons.get(key) ?? []), name]);
    }
    expect([...byIcons.values()].filter((names) => names.length > 1)).toEqual([]);
  },
  SLOW,
);
