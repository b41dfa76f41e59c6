import { expect, test } from "bun:test";
import { testRender, writeSolidToScrollback } from "@opentui/solid";
import { createSignal } from "solid-js";
import { ToolCall } from "toolglow";
import { renderCall, toText } from "toolglow/render";
import { disposeAfterEach, mount } from "./support/mount";

disposeAfterEach();

const stateOf = (command) => ({
  status: "completed",
  input: { command },
  output: "one\ntwo",
  time: { start: 0, end: 2400 },
});
const state = stateOf("make");
const Call = () => <ToolCall tool="bash" state={state} open />;
const rowsAt = (width, shown = state) =>
  toText(renderCall({ tool: "bash", state: shown }, { width, open: true })).trimEnd();

test.each([
  ["still", state],
  ["with letters that have to be painted", stateOf("echo किताब")],
])("a finished call, %s, is whole in the first frame", async (_name, shown) => {
  const view = () => (
    <box width={50}>
      <ToolCall tool="bash" state={shown} open />
      <text>below</text>
    </box>
  );
  const screen = await testRender(view, { width: 80, height: 8, exitSignals: [] });
  await screen.renderOnce();
  const frame = screen.captureCharFrame().replace(/ +$/gm, "").trimEnd();
  await screen.dispose();
  expect(frame).toBe(`${rowsAt(50, shown)}\nbelow`);
});

test.each([
  ["a column", (width) => width, () => <Call />],
  [
    "a row",
    (width) => width - 10,
    () => (
      <box flexDirection="row">
        <Call />
        <box width={10} />
      </box>
    ),
  ],
  [
    "one of two columns that share the width",
    (width) => width / 2,
    () => (
      <box flexDirection="row">
        <box flexGrow={1}>
          <Call />
        </box>
        <box flexGrow={1} />
      </box>
    ),
  ],
])("in %s it takes the width that it is left, as that changes", async (_name, share, view) => {
  const screen = await mount(view);
  for (const width of [80, 120, 60]) {
    screen.resize(width, 24);
    await screen.settle();
    expect(screen.text()).toBe(rowsAt(share(width)));
  }
});

test("in a box that is as wide as its content, it takes a width of its own", async () => {
  const screen = await mount(() => (
    <box alignSelf="flex-start">
      <Call />
    </box>
  ));
  expect(screen.text()).toBe(rowsAt(56));
});

test("it moves when it is given a running state", async () => {
  const [shown, show] = createSignal(state);
  const screen = await mount(() => <ToolCall tool="read" state={shown()} />);
  expect(await screen.framesIn(800)).toBe(0);
  show({ status: "running", input: { filePath: "a.ts" } });
  await screen.rest();
  expect(screen.text()).toMatch(/^ {2}\S read {3}a\.ts[^\n]*$/);
  expect(await screen.framesIn(800)).toBe(10);
});

test("it is whole in the scrollback, where nothing is measured", async () => {
  const screen = await mount(() => <text>footer</text>, {
    screenMode: "split-footer",
    externalOutputMode: "capture-stdout",
  });
  writeSolidToScrollback(screen.renderer, () => <Call />);
  expect(screen.externalOutput.takeText().trimEnd()).toBe(rowsAt(80));
});
