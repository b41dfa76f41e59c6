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
