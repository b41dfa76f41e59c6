import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { getSpinner, getSpinnerNames, renderCall, ToolRegistry, toText } from "toolglow/render";
import { runBun, writeSourceProject } from "../../../test/docs/project";
import { SAMPLES } from "../../session/src/screens/gallery/samples";
import { scratchFolders } from "../../session/test/support/scratch";
import {
  chromium,
  copyFrom,
  moves,
  PHONE,
  pick,
  press,
  shows,
  siteVisits,
  textIn,
  violationsIn,
} from "./visit";

setDefaultTimeout(180_000);

const scratch = scratchFolders();
const callIn = (outcome) => `[data-outcome=${outcome}] toolglow-call`;
const OF_EVERY_TOOL =
  "pending waiting running completed failed ended denied cancelled unfinished".split(" ");

describe.skipIf(!chromium)("the gallery (needs Chromium)", () => {
  const visit = siteVisits();

  test("has every tool in every outcome, as the kit draws it", async () => {
    const page = await visit("gallery.html", { motion: "reduce" });
    await pick(page, "Width", "80");
    const seen = new Set();
    for (const { name, calls } of SAMPLES) {
      await pick(page, "Tool", name);
      const [header] = toText(renderCall(calls.error, { width: 80 })).split("\n");
      await shows(page, callIn("failed"), header);
      const outcomes = await page.$$eval(".outcome", (rows) =>
        rows.map((row) => row.dataset.outcome),
      );
      expect(outcomes).toEqual(expect.arrayContaining(OF_EVERY_TOOL));
      for (const outcome of outcomes) seen.add(outcome);
    }
    expect(seen).toEqual(new Set([...OF_EVERY_TOOL, "warning", "started"]));
    const drawn = SAMPLES.map(({ calls }) => ToolRegistry.find(calls.running.tool)?.name);
    const left = ToolRegistry.names().filter((name) => !drawn.includes(name));
    expect(left.filter((name) => !/generic|mcp/.test(name))).toEqual([]);
  });

  test("has a dropdown of tools on a phone, and scrolls a wide call within its box", async () => {
    const page = await visit("gallery.html", { size: PHONE });
    await page.select("select[name=Tool]", "edit");
    await pick(page, "Width", "120");
    await page.waitForFunction((call) => /edit.{100}/.test(textOf(call)), {}, callIn("completed"));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  });

  test("has every spinner, turning", async () => {
    const page = await visit("gallery.html");
    const names = await page.$$eval("input[name=spinner]", (all) => all.map(({ value }) => value));
    expect(names.toSorted()).toEqual(getSpinnerNames().toSorted());
    for (const name of ["comet", "material"]) {
      await pick(page, "Spinner", name);
      const tile = `input[value=${name}] + * toolglow-call`;
      await moves(page, tile);
      const text = await textIn(page, tile);
      expect(getSpinner(name).frames.some((frame) => text.startsWith(frame, 2))).toBe(true);
      expect(await copyFrom(page, ".spinners")).toContain(`spinner: "${name}"`);
    }
  });

  test("switches theme, glyphs and width, and replays a landing", async () => {
    const page = await visit("gallery.html");
    const done = callIn("completed");
    await shows(page, done, "✓ bash");
    await moves(page, callIn("running"));
    await pick(page, "Glyphs", "ascii");
    await shows(page, done, "+ bash");
    await pick(page, "Width", "40");
    await page.waitForFunction((call) => textOf(call).length === 40, {}, done);
    await pick(page, "Theme", "latte");
    await page.waitForFunction(
      (call) => getComputedStyle(document.querySelector(call)).color === "rgb(76, 79, 105)",
      {},
      done,
    );
    expect(await page.$eval(".outcomes", (pane) => getComputedStyle(pane).backgroundColor)).toBe(
      "rgb(239, 241, 245)",
    );

    await pick(page, "Theme", "frappe");
    expect(await violationsIn(page)).toEqual([]);

    await Bun.sleep(1000);
    await page.evaluate((call) => {
      globalThis.repaints = 0;
      new MutationObserver(() => repaints++).observe(rowsOf(call), {
        childList: true,
        subtree: true,
      });
    }, done);
    await Bun.sleep(300);
    expect(await page.evaluate(() => repaints)).toBe(0);
    await press(page, "Replay landing");
    await page.waitForFunction(() => repaints > 1);
  });

  test("copies code that draws the same call", async () => {
    const page = await visit("gallery.html", { motion: "reduce" });
    await pick(page, "Tool", "task");
    await pick(page, "Width", "60");
    await press(page, "Code for completed");
    const files = {};
    for (const [place, file] of [
      ["Solid", "solid.tsx"],
      ["Node", "node.js"],
      ["Web", "web.js"],
    ]) {
      await pick(page, "Code for", place);
      files[file] = await copyFrom(page, ".outcome");
    }
    expect(await violationsIn(page)).toEqual([]);
    const shown = (await textIn(page, callIn("completed"))).replace(/ +$/gm, "");
    expect(shown).toContain("find callers");

    files["screen.tsx"] = `import { testRender } from "@opentui/solid";
      import { Example } from "./solid";
      const screen = await testRender(Example, { width: 60, height: 8 });
      await screen.renderOnce();
      const frame = screen.captureCharFrame();
      screen.renderer.destroy();
      process.stdout.write(frame);`;
    const { folder } = scratch();
    await writeSourceProject(folder, files);
    for (const program of [["node.js"], ["--preload", "toolglow/register", "screen.tsx"]]) {
      const { stdout, stderr } = await runBun(folder, program);
      expect(stderr).toBe("");
      expect(Bun.stripANSI(stdout).replace(/ +$/gm, "")).toContain(shown);
    }
    // The page has already imported the elements.
    await page.evaluate(`{ ${files["web.js"].replace(/^import .*/, "")} }`);
    await shows(page, "body > toolglow-call", "find callers");
  });
});
