import { afterAll, afterEach, describe, expect, setDefaultTimeout, test } from "bun:test";
import axe from "axe-core";
import puppeteer from "puppeteer-core";
import { renderCall, toText } from "toolglow/render";

setDefaultTimeout(60_000);

const executablePath = Bun.which("chromium") ?? Bun.which("chromium-browser");
const ENTRY = `${import.meta.dir}/page.js`;
const entry = (name) => JSON.stringify(Bun.resolveSync(name, import.meta.dir));

/** The page counts the timers that are set, and may load nothing but its script. */
const SCRIPT = `
  import * as render from ${entry("toolglow/render")};
  import ${entry("toolglow/web")};
  const ownTimeout = setTimeout;
  Object.assign(globalThis, render, {
    timers: 0,
    setTimeout: (...given) => (timers++, ownTimeout(...given)),
    sleep: (time) => new Promise((done) => ownTimeout(done, time)),
    painted: () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    rowsOf: (element) => element.shadowRoot.querySelector(".rows"),
    textOf: (element) => [...rowsOf(element).children].map((row) => row.textContent.trimEnd()).join("\\n"),
    async mount(name, properties, width = "80ch") {
      const element = Object.assign(document.createElement("toolglow-" + name), properties);
      element.style.width = width;
      document.querySelector("main").append(element);
      await painted();
      return element;
    },
    async looks(element, time) {
      const seen = new Set();
      for (const end = Date.now() + time; Date.now() < end; await sleep(10)) seen.add(rowsOf(element).innerHTML);
      return seen.size;
    },
  });`;

const PAGE = `<!doctype html><html lang="en"><title>Calls</title>
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self'">
  <main><h1>Calls</h1></main><script type="module" src="/page.js"></script></html>`;

const failed = (output) => ({
  status: "completed",
  input: { command: "make" },
  metadata: { exit: 2 },
  output,
  time: { start: 1000, end: 3400 },
});

test("a server can import the module", async () => {
  expect(Object.keys(await import("toolglow/web"))).toEqual(["ToolglowCall", "ToolglowTranscript"]);
});

describe.skipIf(!executablePath)("toolglow/web (needs Chromium)", () => {
  let started;
  const errors = [];
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  async function start() {
    const { outputs } = await Bun.build({ entrypoints: [ENTRY], files: { [ENTRY]: SCRIPT } });
    const headers = { "content-type": "text/html; charset=utf-8" };
    const routes = {
      "/": new Response(PAGE, { headers }),
      "/page.js": new Response(await outputs[0].text(), {
        headers: { "content-type": "text/javascript" },
      }),
    };
    const server = Bun.serve({ hostname: "127.0.0.1", port: 0, routes });
    return { server, browser: await puppeteer.launch({ executablePath, args: ["--no-sandbox"] }) };
  }
  afterAll(async () => {
    const { server, browser } = (await started) ?? {};
    await browser?.close();
    await server?.stop();
  });

  async function open(media = {}) {
    started ??= start();
    const { server, browser } = await started;
    const page = await browser.newPage();
    await page.setViewport({ width: 1200, height: 900 });
    await page.emulateMediaFeatures(
      Object.entries(media).map(([name, value]) => ({ name, value })),
    );
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(server.url.href);
    return page;
  }

  test("a call has the rows of renderCall, at the width of its element", async () => {
    await using page = await open();
    const state = failed("The linker could not find a symbol that the library was to bring.");
    const texts = await page.evaluate(async (state) => {
      const element = await mount("call", { tool: "bash", state });
      const wide = textOf(element);
      element.style.width = "33ch";
      await painted();
      return [wide, textOf(element)];
    }, state);
    const expected = [80, 33].map((width) =>
      toText(renderCall({ tool: "bash", state }, { width })),
    );
    expect(texts).toEqual(expected);
    expect(texts[1].split("\n").length).toBeGreaterThan(texts[0].split("\n").length);
  });

  test("wide, combined and right-to-left characters keep the grid", async () => {
    await using page = await open();
    const lines = ["abcdefgh|", "漢字漢字|", "😀✓e\u0301─┃➜x|", "שלום abc|"];
    const places = await page.evaluate(
      async (state) => {
        const element = await mount("call", { tool: "bash", state });
        return [...rowsOf(element).children].slice(1).map((row) => {
          const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
          while (!walker.nextNode().data.includes("|"));
          const range = new Range();
          const at = walker.currentNode.data.indexOf("|");
          range.setStart(walker.currentNode, at);
          range.setEnd(walker.currentNode, at + 1);
          return Math.round(range.getBoundingClientRect().left);
        });
      },
      failed(lines.join("\n")),
    );
    expect(places).toEqual(lines.map(() => places[0]));
  });

  test("a tool's text stays text", async () => {
    await using page = await open();
    const markup = `<img src=x onerror="document.title='run'"><b>&amp;`;
    const found = await page.evaluate(async (state) => {
      const element = await mount("call", { tool: "bash", state });
      return [element.shadowRoot.querySelectorAll("img, b").length, textOf(element)];
    }, failed(markup));
    expect(found).toEqual([0, expect.stringContaining(markup)]);
  });

  test("calls move on one timer, and need none at rest, out of view or once removed", async () => {
    await using page = await open();
    const seen = await page.evaluate(async () => {
      const input = { command: "make" };
      const state = { status: "running", input, time: { start: Date.now() } };
      const all = await Promise.all([1, 2, 3].map(() => mount("call", { tool: "bash", state })));
      async function timersIn(time) {
        const before = timers;
        await sleep(time);
        return timers - before;
      }
      const running = { looks: await looks(all[2], 800), timers: await timersIn(800) };
      all[0].state = { status: "completed", input, output: "" };
      all[1].remove();
      all[2].style.marginTop = "3000px";
      await sleep(500);
      return { running, after: await timersIn(500) };
    });
    expect(seen.running.looks).toBeGreaterThan(1);
    expect(seen.running.timers).toBeLessThanOrEqual(12);
    expect(seen.after).toBe(0);
  });

  test("replay plays a landing again, but not for a reader who prefers less motion", async () => {
    const replay = async (media) => {
      await using page = await open(media);
      return await page.evaluate(async (state) => {
        const element = await mount("call", { tool: "bash", state });
        const rest = rowsOf(element).innerHTML;
        element.replay();
        const count = await looks(element, 1500);
        return { moved: count > 1, rests: rowsOf(element).innerHTML === rest };
      }, failed("no"));
    };
    expect(await replay()).toEqual({ moved: true, rests: true });
    expect(await replay({ "prefers-reduced-motion": "reduce" })).toEqual({
      moved: false,
      rests: true,
    });
  });

  test("attributes set the look, and a description shows as soon as it is registered", async () => {
    await using page = await open({ "prefers-color-scheme": "light" });
    const seen = await page.evaluate(async () => {
      const state = { status: "completed", input: { target: "staging" }, output: "" };
      const element = await mount("call", { tool: "deploy", state });
      const dark = getComputedStyle(element).backgroundColor;
      element.setAttribute("theme", "auto");
      element.setAttribute("glyphs", "ascii");
      await painted();
      ToolRegistry.register(defineToolAnimation({ name: "deploy", label: "ship" }));
      await painted();
      return [dark, getComputedStyle(element).backgroundColor, textOf(element)];
    });
    expect(seen).toEqual([
      "rgb(30, 30, 46)",
      "rgb(239, 241, 245)",
      expect.stringMatching(/\+ ship +staging/),
    ]);
  });

  test("a transcript follows its view, scrolls, opens, and gives the view its settings back", async () => {
    await using page = await open();
    await page.evaluate(async () => {
      globalThis.view = createView({ theme: "frappe" });
      globalThis.element = await mount("transcript", { view, rows: 6, theme: "latte" });
      for (let id = 0; id < 20; id++) {
        const input = { command: `step ${id}` };
        const output = `said ${id}`;
        view.dispatch({
          type: "tool",
          id: `${id}`,
          tool: "bash",
          status: "completed",
          input,
          output,
        });
      }
    });
    const text = () => page.evaluate(() => painted().then(() => textOf(element)));
    expect(
      (await text())
        .split("\n")
        .map((row) => /step (\d+)/.exec(row)[1])
        .join(),
    ).toBe("14,15,16,17,18,19");
    await page.hover("toolglow-transcript");
    await page.mouse.wheel({ deltaY: -100 });
    await page.waitForFunction(() => !textOf(element).includes("step 19"));
    await page.focus("toolglow-transcript");
    await page.keyboard.press("Home");
    expect(await text()).toContain("step 0");
    await page.click("toolglow-transcript", { offset: { x: 100, y: 5 } });
    await page.waitForFunction(() => textOf(element).includes("said 0"));
    const themes = await page.evaluate(() => {
      const laid = view.options.theme;
      element.remove();
      return [laid, view.options.theme];
    });
    expect(themes).toEqual(["latte", "frappe"]);
  });

  test("a screen reader gets the plain text, and no marks", async () => {
    await using page = await open();
    await page.evaluate(async (state) => {
      await mount("call", { tool: "bash", state });
      const view = createView();
      view.dispatch({ type: "text", role: "user", text: "Read it" });
      view.dispatch({
        type: "tool",
        id: "a",
        tool: "read",
        status: "error",
        reason: "denied",
        input: { filePath: "a.ts" },
      });
      await mount("transcript", { view });
    }, failed("no such target"));
    const read = JSON.stringify(await page.accessibility.snapshot());
    for (const words of [
      /failed +bash +make • exit 2 \(2.4s\)/,
      /no such target/,
      /user: Read it/,
      /denied +read +a\.ts/,
    ])
      expect(read).toMatch(words);
    expect(read).not.toMatch(/[✗⊘┃]/);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => globalThis.axe.run());
    expect(violations.map(({ id }) => id)).toEqual([]);
  });
});
