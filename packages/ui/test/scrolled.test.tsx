// A transcript that has scrolled by more than a screen, a few rows at a time.
import { expect, test } from "bun:test";
import { createSession, createToolRegistry, Transcript } from "../src";
import { selectedText } from "../src/rows/selection";
import { bash, disposeAfterEach, many, mount } from "./support/mount";

disposeAfterEach();

async function scrolled(count, step) {
  const session = createSession();
  const registry = createToolRegistry();
  registry.register({ name: "own", render: () => <text>drawn by Solid</text> });
  const clicks = [];
  const view = () => (
    <box height="100%">
      <box height={1} flexShrink={0} onMouseDown={() => clicks.push("above")} />
      <Transcript session={session} registry={registry} />
    </box>
  );
  const screen = await mount(view, { height: 24 });
  async function send(events) {
    session.dispatch(events);
    await screen.settle();
  }
  for (let sent = 0; sent < count; sent += step)
    await send(many(step, (index) => bash(`${sent + index}`)));
  return { ...screen, send, clicks };
}

test("its rows stay in order, however far it has gone", async () => {
  const screen = await scrolled(2100, 20);
  const jobs = screen.lines().map((line) => line.match(/job (\d+)/)?.[1]);
  expect(jobs.slice(1)).toEqual(many(23, (index) => `${2077 + index}`));
});

test("a drag from a mounted call selects the rows under it", async () => {
  const screen = await scrolled(100, 5);
  await screen.send([{ ...bash("own"), tool: "own" }, bash("last")]);
  await screen.mockMouse.drag(3, 22, 40, 23);
  expect(selectedText(screen.renderer.getSelection())).toMatch(/drawn by Solid\n.*job last/);
});

test("it takes no click that is meant for what is above it", async () => {
  const screen = await scrolled(100, 5);
  await screen.mockMouse.click(10, 0);
  expect(screen.clicks).toEqual(["above"]);
});

test("letters that have to be painted still are", async () => {
  const screen = await scrolled(100, 5);
  await screen.send([bash("किताब")]);
  await screen.send([bash("last")]);
  expect(screen.lines()[22]).toMatch(/job कि ?ता ?ब/);
});
