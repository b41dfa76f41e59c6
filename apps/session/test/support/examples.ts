import { expect } from "bun:test";
import { eventually } from "./scratch";

/** Watches a program that draws `examples/events.js`: its timer has to run, and its last screen to be true. */
export async function watchExample(app) {
  const timers = new Set();
  await eventually(() => {
    timers.add(/npm test.* (\d\.\ds)/.exec(app.screen.getText())?.[1]);
    return app.screen.getText().includes("off by one");
  });
  expect(await app.process.exited).toBe(0);
  expect(timers.size).toBeGreaterThan(3);
  expect(app.screen.getText()).toMatch(
    /✓ read +src\/retry\.ts • 84 lines[\s\S]*✗ bash +npm test • exit 1/,
  );
}

/** Uses `examples/ink.js`: one command is refused, and another is approved, runs and fails. */
export async function useInkExample(app) {
  async function send(command, answer) {
    await app.shows("❯ ▏");
    app.type(command);
    await app.shows(`❯ ${command}▏`);
    app.type("\r");
    await app.shows("Run it?");
    app.type(answer);
  }
  await send("echo never", "n");
  await app.shows("denied");
  await send("sleep 2; echo $((6 * 7)); exit 3", "y");
  const timers = new Set();
  await eventually(() => {
    timers.add(/sleep 2.* (\d\.\ds)/.exec(app.screen.getText())?.[1]);
    return app.screen.getText().includes("That failed.");
  });
  app.type("\x03");
  expect(await app.process.exited).toBe(0);
  expect(timers.size).toBeGreaterThan(3);
  const text = app.screen.getText();
  expect(text).toMatch(/⊘ bash +echo never[\s\S]*✗ bash +sleep 2.*exit 3.*\n.*42/);
  expect(text.match(/ bash /g)).toHaveLength(2);
}
