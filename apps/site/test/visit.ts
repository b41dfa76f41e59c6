import { afterAll, afterEach, beforeAll, expect } from "bun:test";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import puppeteer from "puppeteer-core";

export const ROOT = join(import.meta.dir, "../../..");
export const BASE = "/some/base/";
/** `npm run test:site` builds it before these tests start. */
export const BUILT = join(import.meta.dir, "../dist/tested");
export const chromium = Bun.which("chromium") ?? Bun.which("chromium-browser");

export const PHONE = { width: 390, height: 844 };
const DESK = { width: 1440, height: 900 };

/** The file that a static host would answer this path with. */
export function fileAt(path: string): string | undefined {
  if (!path.startsWith(BASE)) return undefined;
  const file = join(BUILT, decodeURIComponent(path.slice(BASE.length)).replace(/^$/, "index.html"));
  return existsSync(file) && statSync(file).isFile() ? file : undefined;
}

/** Serves the site to Chromium. A test fails on any error in a page, any missing file, and any request to elsewhere. */
export function siteVisits() {
  let server;
  let browser;
  const contexts = [];
  const faults: string[] = [];

  beforeAll(async () => {
    server = Bun.serve({
      hostname: "127.0.0.1",
      port: 0,
      fetch({ url }) {
        const file = fileAt(new URL(url).pathname);
        if (!file) faults.push(`missing: ${url}`);
        // The browser then reports what it would have loaded from elsewhere, in a worker too.
        const policy = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data:";
        const headers = { "content-security-policy": policy };
        return file ? new Response(Bun.file(file), { headers }) : new Response("", { status: 404 });
      },
    });
    const args = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
    browser = await puppeteer.launch({ executablePath: chromium, args });
  });
  afterEach(async () => {
    for (const context of contexts.splice(0)) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    server?.stop(true);
  });

  return async function visit(
    path,
    { scheme = "dark", motion = "no-preference", size = DESK } = {},
  ) {
    const { origin } = server.url;
    const context = await browser.createBrowserContext();
    contexts.push(context);
    await context.overridePermissions(origin, ["clipboard-read", "clipboard-sanitized-write"]);
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(`${error}`));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(origin + BASE) && !url.startsWith("data:"))
        faults.push(`outside: ${url}`);
    });
    await page.setViewport(size);
    await page.emulateMediaFeatures([
      { name: "prefers-color-scheme", value: scheme },
      { name: "prefers-reduced-motion", value: motion },
    ]);
    await page.evaluateOnNewDocument(() => {
      globalThis.rowsOf = (selector) =>
        document.querySelector(selector)?.shadowRoot.querySelector(".rows");
      globalThis.textOf = (selector) =>
        Array.from(rowsOf(selector)?.children ?? [], (row) => row.textContent).join("\n");
    });
    await page.goto(origin + BASE + path);
    await page.waitForFunction(() => document.querySelector("#app").__vue_app__);
    return page;
  };
}

export const textIn = (page, selector) => page.evaluate((within) => textOf(within), selector);

/** Waits until the rows of an element hold this text. */
export const shows = (page, selector, text) =>
  page.waitForFunction(
    (within, part) => textOf(within).includes(part),
    { timeout: 60_000 },
    selector,
    text,
  );

/** Waits until the rows of an element look different. */
export async function moves(page, selector) {
  const before = await page.evaluate((within) => rowsOf(within).innerHTML, selector);
  await page.waitForFunction(
    (within, was) => rowsOf(within).innerHTML !== was,
    {},
    selector,
    before,
  );
}

/** Clicks the button of this name. */
export async function press(page, name) {
  const find = (wanted) =>
    [...document.querySelectorAll("button")].find(
      (one) => (one.ariaLabel ?? one.textContent) === wanted,
    );
  const button = await page.waitForFunction(find, {}, name);
  await button.click();
}

export const pick = (page, group, value) =>
  page.locator(`[aria-label="${group}"] input[value="${value}"]`).click();

/** Presses a copy button, and gives what is then on the clipboard. */
export async function copyFrom(page, within) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await page.locator(`${within} .copy-text`).click();
  return (await page.waitForFunction(() => navigator.clipboard.readText())).jsonValue();
}

/** What axe finds on the page, with all its rules. */
export async function violationsIn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => axe.run({ resultTypes: ["violations"] }));
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, any }) => `${id}: ${target} ${any[0]?.message ?? ""}`),
  );
}
