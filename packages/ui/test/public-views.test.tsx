// The components that the command reaches through its own screens, here as an author imports them.
import { expect, test } from "bun:test";
import { createSignal } from "solid-js";
import {
  ChangesView,
  Code,
  createSession,
  createShimmer,
  FailuresView,
  InlineTranscript,
  KeyValues,
  Markdown,
  StatusLine,
  TurnsView,
} from "toolglow";
import { bash, disposeAfterEach, KEYS, many, mount } from "./support/mount";

disposeAfterEach();

const edit = (id, filePath, from, to) => ({
  type: "tool",
  id,
  tool: "edit",
  status: "completed",
  input: { filePath },
  metadata: { diff: `--- a/${filePath}\n+++ b/${filePath}\n@@ -1 +1 @@\n-${from}\n+${to}\n` },
});

function twoTurns() {
  const session = createSession();
  session.dispatch([
    { type: "text", role: "user", text: "Rename the queue" },
    edit("a", "queue.ts", "oldQueue", "newQueue"),
    bash("build", "error", { error: "cannot find oldQueue" }),
    { type: "text", role: "user", text: "Mend the worker" },
    edit("b", "worker.ts", "oldWorker", "newWorker"),
  ]);
  return session;
}

test("ChangesView shows each file's diff, for the session or for a turn", async () => {
  const session = twoTurns();
  const [turn, setTurn] = createSignal();
  const screen = await mount(() => <ChangesView session={session} turn={turn()} />);
  expect(screen.text()).toMatch(/2 files changed.*newQueue.*newWorker/s);
  setTurn(2);
  await screen.settle();
  expect(screen.text()).toMatch(/1 file changed in turn 2.*newWorker/s);
  expect(screen.text()).not.toContain("newQueue");
});

test("FailuresView lists what failed, and follows the session", async () => {
  const session = twoTurns();
  const screen = await mount(() => <FailuresView session={session} />);
  expect(screen.text()).toContain("job build");
  expect(screen.text()).not.toContain("worker.ts");
  session.dispatch(bash("lint", "error", { error: "unused" }));
  await screen.advance(1100);
  expect(screen.text()).toContain("job lint");
});

test("a report scrolls by the wheel, and not when that turns sideways", async () => {
  const session = createSession();
  session.dispatch(many(40, (index) => bash(`${index}`, "error", { error: "failed" })));
  const screen = await mount(() => <FailuresView session={session} />, { height: 10 });
  async function turn(direction) {
    await screen.mockMouse.scroll(10, 3, direction);
    await screen.settle();
    return screen.text();
  }
  const start = screen.text();
  expect(await turn("right")).toBe(start);
  expect(await turn("down")).not.toBe(start);
  expect(await turn("up")).toContain(start.split("\n")[0]);
});

test("TurnsView starts on a turn, and tells which one is picked", async () => {
  const session = twoTurns();
  const picked = [];
  const onPick = ([prompt]) => picked.push(prompt.text);
  const screen = await mount(() => <TurnsView session={session} turn={2} onPick={onPick} />);
  expect(screen.text()).toMatch(/Rename the queue.*Mend the worker/s);
  await screen.press(KEYS.enter);
  expect(picked).toEqual(["Mend the worker"]);
});

test("InlineTranscript keeps a running call below, and writes it out once it is over", async () => {
  const session = createSession();
  const done = Promise.withResolvers();
  const view = () => (
    <InlineTranscript session={session} onDone={done.resolve}>
      <text>my box</text>
    </InlineTranscript>
  );
  const screen = await mount(view, {
    screenMode: "split-footer",
    externalOutputMode: "capture-stdout",
  });
  session.dispatch(bash("build", "running"));
  await screen.rest();
  expect(screen.text()).toMatch(/job build.*my box/s);
  expect(screen.externalOutput.takeText()).toBe("");

  session.dispatch([bash("build"), { type: "end" }]);
  await screen.advance(1500);
  await done.promise;
  expect(screen.externalOutput.takeText().match(/✓ bash +job build/g)).toHaveLength(1);
  expect(screen.text().trim()).toBe("my box");
});

test("StatusLine says what the agent is doing, and rests when it is idle", async () => {
  const session = createSession();
  const [phase, setPhase] = createSignal("working");
  session.dispatch(bash("build", "running"));
  const screen = await mount(() => <StatusLine session={session} phase={phase()} />);
  expect(screen.text()).toContain("Running bash");
  setPhase("idle");
  await screen.rest();
  expect([screen.text(), await screen.framesIn(800)]).toEqual(["", 0]);
});

test("StatusLine says what it is that has its default", async () => {
  const session = createSession();
  session.dispatch({ type: "session", model: "default", mode: "default" });
  const screen = await mount(() => <StatusLine session={session} phase="idle" />);
  expect(screen.text()).toContain("default model · default mode");
});

test("Code shows ten rows, and all of them after a click", async () => {
  const text = many(20, (index) => `const value${index} = 1;`).join("\n");
  const screen = await mount(() => <Code text={text} language="ts" />);
  expect(screen.text().match(/value\d+/g)).toHaveLength(10);
  await screen.mockMouse.click(5, 0);
  await screen.rest();
  expect(screen.text().match(/value\d+/g)).toHaveLength(20);
});

test("KeyValues lays a value out for reading", async () => {
  const screen = await mount(() => <KeyValues value={{ region: "eu", replicas: 3 }} />);
  expect(screen.text()).toMatch(/^region\W+eu\nreplicas\W+3$/);
});

test("Markdown draws its marks, and keeps HTML as text", async () => {
  const screen = await mount(() => <Markdown text="A **bold** <blink>word</blink>" />);
  expect(screen.text()).toBe("A bold <blink>word</blink>");
});

test("createShimmer moves a highlight over the cells", async () => {
  let opacity;
  const screen = await mount(() => {
    opacity = createShimmer(8);
    return <text>{opacity(0)}</text>;
  });
  const brightest = new Set();
  for (let frame = 0; frame < 40; frame++) {
    const cells = many(8, opacity);
    brightest.add(cells.indexOf(Math.max(...cells)));
    await screen.advance(80);
  }
  expect(brightest.size).toBeGreaterThan(4);
});
