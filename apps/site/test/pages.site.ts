import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { readManual } from "../build/manual";
import {
  BASE,
  chromium,
  copyFrom,
  moves,
  PHONE,
  press,
  shows,
  siteVisits,
  textIn,
  violationsIn,
} from "./visit";

setDefaultTimeout(180_000);

const DEMO = "toolglow-transcript";
const OWN_PAGES = ["", "gallery.html", "playground.html"];
const MANUAL = readManual().contents.map(({ path }) => path.replace(/md$/, "html"));

const overflowOf = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);

async function tabTo(page, selector) {
  for (let presses = 0; presses < 40; presses++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
  }
  throw new Error(`Tab never reached ${selector}`);
}

describe.skipIf(!chromium)("the site (needs Chromium)", () => {
  const visit = siteVisits();

  test("the front page plays the demo beside the lines that start an agent", async () => {
    const page = await visit("");
    await shows(page, DEMO, "The retry test fails");
    await shows(page, DEMO, "needs approval");
    expect(await textIn(page, DEMO)).not.toContain("100 of 100");
    await moves(page, DEMO);
    expect(await violationsIn(page)).toEqual([]);
    await press(page, "Skip to the end");
    await shows(page, DEMO, "Fixed: 100 of 100");
    expect(await copyFrom(page, ".hero")).toMatch(/^import .*\n.*\nawait runAgent\(.*$/);
  });

  test("with reduced motion the demo is already over, and nothing moves until it is played", async () => {
    const page = await visit("", { motion: "reduce", size: { width: 1440, height: 2000 } });
    await shows(page, DEMO, "Fixed: 100 of 100");
    const picture = () =>
      page.$$eval("toolglow-call, toolglow-transcript", (all) =>
        all.map((one) => one.shadowRoot.innerHTML),
      );
    const before = await picture();
    await Bun.sleep(1200);
    expect(await picture()).toEqual(before);
    await press(page, "Play");
    await shows(page, DEMO, "needs approval");
  });

  test("the page and its calls follow the system's scheme", async () => {
    const page = await visit("", { scheme: "light" });
    const hasLook = (theme, background) =>
      page.waitForFunction(
        (name, color) =>
          document.querySelector("toolglow-transcript").theme === name &&
          getComputedStyle(document.querySelector(".demo")).backgroundColor === color,
        {},
        theme,
        background,
      );
    await hasLook("latte", "rgb(239, 241, 245)");
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
    await hasLook("mocha", "rgb(30, 30, 46)");
  });

  test("the keyboard alone searches the manual, and opens what it finds", async () => {
    const page = await visit("");
    await tabTo(page, ".DocSearch-Button");
    await page.keyboard.press("Enter");
    await page.waitForSelector("#localsearch-input:focus");
    await page.keyboard.type("cutMiddle");
    await page.waitForSelector(".VPLocalSearchBox .result.selected");
    // Two rules fail on the markup of VitePress's own dialog: its results are links within options, with short names.
    const isOurs = (violation) =>
      !/^(?:label-content-name-mismatch|nested-interactive)/.test(violation);
    expect((await violationsIn(page)).filter(isOurs)).toEqual([]);
    await page.keyboard.press("Enter");
    await page.waitForFunction(() =>
      document.querySelector(".vp-doc")?.textContent.includes("cutMiddle"),
    );
    expect(new URL(page.url()).pathname).toStartWith(`${BASE}docs/`);
  });

  test("the keyboard alone goes to the gallery, picks a tool and opens its code", async () => {
    const page = await visit("");
    await tabTo(page, ".cta[href$='gallery.html']");
    await page.keyboard.press("Enter");
    await page.waitForSelector(".gallery");
    await tabTo(page, "input[name=tool]");
    await page.keyboard.press("ArrowDown");
    await shows(page, "[data-outcome=completed] toolglow-call", "push origin");
    await tabTo(page, ".outcome .action");
    expect(await page.$eval(":focus", (button) => getComputedStyle(button).outlineStyle)).toBe(
      "solid",
    );
    await page.keyboard.press("Enter");
    await page.waitForSelector(".outcome .snippet");
  });

  test("Tab leads into the editor, and out of it", async () => {
    const page = await visit("playground.html");
    await tabTo(page, ".cm-content");
    await page.keyboard.press("Tab");
    expect(await page.$eval(":focus", (next) => next.name)).toBe("color");
  });

  describe.each([
    ["dark", "a desk", undefined],
    ["light", "a desk", undefined],
    ["dark", "a phone", PHONE],
    ["light", "a phone", PHONE],
  ])("in %s on %s", (scheme, _device, size) => {
    test.each([...OWN_PAGES, "README.html"])("/%s fits, and passes axe", async (path) => {
      const page = await visit(path, { scheme, size, motion: "reduce" });
      if (path === "playground.html") await shows(page, "site-reel", "deploy");
      expect(await overflowOf(page)).toBe(0);
      expect(await violationsIn(page)).toEqual([]);
    });
  });

  test.each(MANUAL.map((path, index) => [path, index % 2 ? "dark" : "light"]))(
    "/%s fits a phone, and passes axe in %s",
    async (path, scheme) => {
      const page = await visit(path, { scheme, size: PHONE });
      expect(await overflowOf(page)).toBe(0);
      expect(await violationsIn(page)).toEqual([]);
    },
  );
});
