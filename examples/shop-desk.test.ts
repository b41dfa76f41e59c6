import { expect, setDefaultTimeout, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../apps/session/test/support/app";
import { scratchFolders } from "../apps/session/test/support/scratch";
import { talkToShopDesk } from "../apps/session/test/support/shop-desk";
import { quit, send } from "../apps/session/test/support/talking";

setDefaultTimeout(60_000);

const scratch = scratchFolders();
const EXAMPLE = join(import.meta.dir, "shop-desk.ts");
const DESK = [process.execPath, EXAMPLE];

test("it has under 150 lines", () => {
  expect(readFileSync(EXAMPLE, "utf8").split("\n").length).toBeLessThan(150);
});

test("it holds a conversation on the whole screen, and resumes it", () =>
  talkToShopDesk(DESK, scratch().folder));

test("it does the same inline", () => talkToShopDesk([...DESK, "--inline"], scratch().folder));

test("what a command says stands below the line of the last turn", async () => {
  using app = inTerminal(DESK, { cwd: scratch().folder });
  await send(app, "refund");
  await app.shows("turn 1");
  await send(app, "/resume");
  await app.shows("There is no earlier one.");
  expect(app.text()).toMatch(/turn 1[\s\S]*There is no earlier one/);
  await quit(app);
});

test("inline, a tall call stays in view when it moves to the scrollback", async () => {
  using app = inTerminal([...DESK, "--inline"], { cwd: scratch().folder });
  await send(app, "sales");
  await app.shows("Saturday was the best day.");
  // A call leaves the foot once it has landed, which changes no text to wait for.
  await Bun.sleep(1500);
  // The cursor is in the message box, two lines above the last of 24.
  expect(app.screen.getCursor()[1]).toBe(21);
  await quit(app);
});
