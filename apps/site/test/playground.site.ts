import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { runBun } from "../../../test/docs/project";
import { jsonLines, scratchFolders } from "../../session/test/support/scratch";
import {
  chromium,
  copyFrom,
  moves,
  pick,
  press,
  ROOT,
  shows,
  siteVisits,
  textIn,
  violationsIn,
} from "./visit";

setDefaultTimeout(180_000);

const scratch = scratchFolders();
const reel = (state) => `[data-state=${state}] site-reel`;
const pluginWith = (fields) =>
  `import { defineToolAnimation } from "toolglow/render";\nexport default defineToolAnimation({ name: "brew", ${fields} });`;

async function write(page, text) {
  await page.focus(".cm-content");
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
  await page.keyboard.sendCharacter(text);
}

const complains = (page, words) =>
  page.waitForFunction(
    (part) => document.querySelector(".problem").textContent.includes(part),
    {},
    words,
  );

describe.skipIf(!chromium)("the playground (needs Chromium)", () => {
  const visit = siteVisits();
  async function open(options) {
    const page = await visit("playground.html", options);
    await shows(page, reel("completed"), "✓ deploy billing-api • 4 replicas");
    return page;
  }

  test("each starter moves in all four states", async () => {
    const page = await open();
    for (const starter of ["query", "sonar", "deploy"]) {
      await pick(page, "Start from", starter);
      await shows(page, reel("error"), `✗ ${starter}`);
      await Promise.all(
        ["pending", "running", "completed", "error"].map((state) => moves(page, reel(state))),
      );
    }
  });

  test("the copied file draws the same call as a plugin of the command", async () => {
    const page = await open();
    await page.select("select[name=landing]", "stamp");
    const picked = await copyFrom(page, ".source");
    expect(picked).toContain('landing: "stamp"');
    await write(page, picked.replace("} replicas`", "} pods are up`"));
    await shows(page, reel("completed"), "billing-api • 4 pods are up");

    const plugin = scratch().write("deploy.ts", await copyFrom(page, ".source"));
    const call = { type: "tool", id: "a", tool: "deploy", status: "completed" };
    const session = jsonLines({ ...call, input: { service: "shop" }, metadata: { replicas: 7 } });
    const command = ["bin/toolglow.js", "--plugin", plugin, "--plain", "-"];
    const { status, stdout, stderr } = await runBun(ROOT, command, session);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/deploy +shop.*7 pods are up/);
  });

  test("it also takes a file that registers its description, and draws Markdown", async () => {
    const page = await open();
    await write(
      page,
      `import { defineToolAnimation, ToolRegistry } from "toolglow/render";
      ToolRegistry.register(defineToolAnimation({ name: "bash", blocks: () => [{ type: "markdown", text: "**Tea** &amp; <b>cake</b>" }] }));`,
    );
    await shows(page, reel("completed"), "Tea &");
  });

  test.each([
    ["wrong syntax", "export default {{", "SyntaxError"],
    ["a throw", 'throw new Error("No water");', "No water"],
    [
      "a throw in a field",
      pluginWith("summary: (state) => state.no.such"),
      "summary() threw TypeError",
    ],
    [
      "a throw in a late frame",
      pluginWith("landing: (progress) => progress > 0.5 ? spill : 0"),
      "landing() threw ReferenceError",
    ],
    ["an unknown motion", pluginWith('motion: "boil"'), 'unknown motion "boil"'],
    ["an import that is not there", 'import "node:fs";', 'but not "node:fs"'],
    ["no description", "const tea = 1;", "describes no tool"],
    ["an endless loop", "while (true) {}", "a loop that never ends"],
    ["an endless loop in a frame", pluginWith("motion() { for (;;); }"), "a loop that never ends"],
  ])(
    "%s shows beside the last good picture, and no text is lost",
    async (_fault, text, message) => {
      const page = await open();
      await write(page, text);
      await complains(page, message);
      expect(await textIn(page, reel("completed"))).toContain("4 replicas");
      await moves(page, reel("running"));
      await page.reload();
      await complains(page, message);
      expect(await copyFrom(page, ".source")).toBe(text);
      await write(page, pluginWith(""));
      await shows(page, reel("completed"), "✓ brew");
      expect(await page.$eval(".problem", (box) => box.textContent)).toBe("");
    },
  );

  test("the last good picture follows the switches, and each starter keeps its text", async () => {
    const page = await open({ scheme: "light", motion: "reduce" });
    await write(page, "oops(");
    await complains(page, "SyntaxError");
    expect(await violationsIn(page)).toEqual([]);
    await pick(page, "Glyphs", "ascii");
    await shows(page, reel("completed"), "+ deploy");
    await pick(page, "Start from", "sonar");
    await shows(page, reel("completed"), "+ sonar");
    await pick(page, "Start from", "deploy");
    expect(await copyFrom(page, ".source")).toBe("oops(");
    await press(page, "Reset");
    await shows(page, reel("completed"), "+ deploy");
  });
});
