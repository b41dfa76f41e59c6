import { expect, test } from "bun:test";
import { rgbToHex } from "@opentui/core";
import { createToolRegistry, ThemeProvider, ToolCall } from "../src";
import { Blocks } from "../src/components/blocks";
import { bash, disposeAfterEach, mount, mountTranscript } from "./support/mount";
import { png } from "./support/png";

disposeAfterEach();

const RED = "#c80000";
const BLUE = "#0000c8";
const FLAG = png(160, 80, (_x, y) => (y < 40 ? [200, 0, 0] : [0, 0, 200]));

const chart = (data = FLAG) => ({
  status: "completed",
  input: {},
  output: "",
  result: { type: "image", mime: "image/png", data, alt: "A flag" },
});

/** The picture's colour in each line of the screen that has one. */
const stripes = (screen) =>
  screen
    .captureSpans()
    .lines.flatMap(({ spans }) =>
      [RED, BLUE].filter((color) =>
        spans.some(({ fg, bg }) => [fg, bg].map(rgbToHex).includes(color)),
      ),
    );

const times = (count, color) => new Array(count).fill(color);

test("a call draws its picture above its caption", async () => {
  const screen = await mount(() => <ToolCall tool="chart" state={chart()} />);
  expect(stripes(screen)).toEqual([...times(5, RED), ...times(5, BLUE)]);
  expect(screen.lines()[11]).toContain("A flag • image/png, 160x80");
});

test("a transcript draws the part of a picture that is in view, and none once it has left", async () => {
  const call = { type: "tool", id: "a", tool: "chart", ...chart() };
  const screen = await mountTranscript([call], {}, { height: 8 });
  expect(stripes(screen)).toEqual([...times(2, RED), ...times(5, BLUE)]);
  await screen.send({ type: "text", text: "line\n\n".repeat(9) });
  expect(stripes(screen)).toEqual([]);
});

test("with ASCII glyphs there is only the caption", async () => {
  const screen = await mount(() => (
    <ThemeProvider glyphs="ascii">
      <ToolCall tool="chart" state={chart()} />
    </ThemeProvider>
  ));
  expect(stripes(screen)).toEqual([]);
  expect(screen.lines()[1]).toContain("A flag");
});

test("a picture that is cut short says so", async () => {
  const screen = await mount(() => <ToolCall tool="chart" state={chart(FLAG.slice(0, 60))} />);
  expect(screen.text()).toContain("(damaged picture)");
});

test.each([
  ["described", undefined],
  ["mounted", (props) => <Blocks blocks={[props.state.result]} />],
])("a %s call's picture stays between calls that move", async (_kind, render) => {
  const registry = createToolRegistry();
  if (render) registry.register({ name: "chart", render });
  const call = { type: "tool", id: "chart", tool: "chart", ...chart() };
  const events = [bash("above", "running"), call, bash("below", "running")];
  const screen = await mountTranscript(events, { registry });
  expect(stripes(screen)).toEqual([...times(5, RED), ...times(5, BLUE)]);
  await screen.send({ type: "text", text: "line\n\n".repeat(30) });
  expect(stripes(screen)).toEqual([]);
});
