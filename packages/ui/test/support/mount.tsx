import { afterEach } from "bun:test";
import { rgbToHex } from "@opentui/core";
import { ManualClock } from "@opentui/core/testing";
import { testRender } from "@opentui/solid";
import { createSession, Transcript } from "../../src";
import "./terminal";

const mounted = [];

/** Call once in a test file: it disposes of each test's screens. */
export const disposeAfterEach = () =>
  afterEach(async () => {
    for (const screen of mounted.splice(0)) await screen.dispose();
  });

const turn = () => new Promise(setImmediate);

/** The real renderer on a manual clock. Frames are only drawn when something asks for one, as in a terminal. */
export async function mount(view, options = {}) {
  const clock = new ManualClock();
  const setup = await testRender(view, {
    width: 80,
    height: 24,
    clock,
    exitSignals: [],
    consoleMode: "disabled",
    ...options,
  });
  mounted.push(setup);
  const errors = [];
  setup.renderer.on("render:error", ({ error }) => errors.push(error));
  const screen = {
    ...setup,
    clock,
    text: () => screen.lines().join("\n").trimEnd(),
    lines: () =>
      setup
        .captureCharFrame()
        .split("\n")
        .slice(0, -1)
        .map((line) => line.trimEnd()),
    spans: () => setup.captureSpans().lines.flatMap((line) => line.spans),
    colorOf: (text) => rgbToHex(screen.spans().find((span) => span.text.includes(text)).fg),
    async advance(milliseconds) {
      for (let passed = 0; passed < milliseconds; passed += 20) {
        clock.advance(20);
        for (let turns = 0; turns < 4; turns++) await turn();
      }
      // The screen cannot be read while the last frame is still being written.
      for (let turns = 0; turns < 8; turns++) await turn();
      if (errors.length > 0) throw errors[0];
    },
    settle: () => screen.advance(100),
    /** Waits until a body has unfolded or closed. */
    rest: () => screen.advance(340),
    async press(...keys) {
      for (const key of keys) {
        setup.mockInput.pressKey(key);
        await screen.settle();
        if (key === KEYS.enter) await screen.rest();
      }
    },
    async framesIn(milliseconds) {
      const before = setup.renderer.frameId;
      await screen.advance(milliseconds);
      return setup.renderer.frameId - before;
    },
  };
  await setup.renderOnce();
  await screen.settle();
  return screen;
}

export async function mountTranscript(events, props = {}, options = {}) {
  const session = createSession();
  session.dispatch(events);
  let controls;
  const onReady = (ready) => {
    controls = ready;
  };
  const screen = await mount(
    () => <Transcript session={session} onReady={onReady} {...props} />,
    options,
  );
  const send = async (more) => {
    session.dispatch(more);
    await screen.settle();
  };
  return { ...screen, session, controls, send };
}

export const bash = (id, status = "completed", more = {}) => ({
  type: "tool",
  id,
  tool: "bash",
  status,
  input: { command: `job ${id}` },
  ...more,
});

export const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const KEYS = { enter: "\r", pageUp: "\x1b[5~", pageDown: "\x1b[6~" };
