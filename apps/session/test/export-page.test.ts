import { afterAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import axe from "axe-core";
import puppeteer from "puppeteer-core";
import { exportSession } from "../../../packages/export/src";
import { png } from "../../../packages/ui/test/support/png";

setDefaultTimeout(60_000);

const BROWSERS = {
  Chromium: {
    executablePath: Bun.which("chromium") ?? Bun.which("chromium-browser"),
    args: ["--no-sandbox"],
  },
  Firefox: {
    browser: "firefox",
    executablePath: Bun.which("firefox-esr") ?? Bun.which("firefox"),
    extraPrefsFirefox: { "dom.events.testing.asyncClipboard": true },
  },
};
const COMMAND = `grep -rn "needle in a haystack" ${"src/some/long/folder ".repeat(12)}--include='*.ts'`;
const PARAGRAPH = `${"The retry helper waits longer after each failure. ".repeat(8)}That is all.`;
const LOG = Array.from({ length: 5000 }, (_, at) => `step ${at} of the build`).join("\n");
const call = (id, tool, input, rest = {}) => ({
  type: "tool",
  id,
  tool,
  status: "completed",
  input,
  ...rest,
});
const EVENTS = [
  { type: "session", title: "Fix the retry", agent: "claude", cwd: "/app" },
  { type: "text", role: "user", text: "Why does it fail?" },
  call(
    "a",
    "bash",
    { command: COMMAND },
    { output: "a phrase in a closed call", metadata: { exit: 0 } },
  ),
  call("b", "bash", { command: "make" }, { output: LOG, metadata: { exit: 2 } }),
  {
    type: "text",
    role: "assistant",
    text: `${PARAGRAPH}\n\n- one\n- two\n\n| a | b |\n|---|---|\n| ${"wide ".repeat(60)} | 2 |`,
  },
  { type: "text", role: "user", text: "שלום, תקן את זה." },
  call("t", "task", { description: "Look around" }),
  call("r", "read", { filePath: "/app/a.ts" }, { parent: "t", output: "const a = 1;" }),
  call("e", "edit", {
    filePath: "/app/a.ts",
    oldString: "const a = 1;",
    newString: "const a = 2;",
  }),
  call("g", "glob", { pattern: "*.md" }, { parent: "t", status: "error", error: "No such folder" }),
  call("l", "todowrite", {
    todos: [
      { content: "Fix", status: "completed" },
      { content: "Test", status: "pending" },
    ],
  }),
  {
    type: "text",
    role: "assistant",
    text: "مرحبا بالعالم\n\n```ts\nconst done = true; // yes\n```",
  },
  { type: "end" },
];

const edit = (id, from) =>
  call(id, "edit", { filePath: "/app/b.ts", oldString: from, newString: `${from}!` });
const NESTED = { customer: { address: { country: { regions: [{ identifier: "NO-03" }] } } } };
const LONG_EVENTS = [
  { type: "session", cwd: "/app" },
  ...Array.from({ length: 40 }, (_, turn) => [
    { type: "text", role: "user", text: `Step ${turn + 1}` },
    call(`m${turn}`, "bash", { command: `make ${turn}` }, { metadata: { exit: turn % 4 ? 0 : 1 } }),
  ]).flat(),
  call("git", "bash", { command: "git status" }),
  call("job", "background", { command: "serve" }),
  call("new", "write", { filePath: "/app/c.ts", content: "c" }),
  edit("e1", "one"),
  call("gap", "bash", { command: "sed -i s/x/y/ b.ts" }),
  edit("e2", "two"),
  call("blind", "patch", { files: [{ path: "/app/d.ts", kind: "update" }] }),
  call("deep", "find", NESTED),
  call(
    "chart",
    "chart",
    {},
    { result: { mime: "image/png", data: png(900, 30, () => [9, 9, 9]) } },
  ),
  { type: "end" },
];

describe.each(Object.keys(BROWSERS))("an exported page in %s", (name) => {
  const launch = BROWSERS[name];
  if (!launch.executablePath) return void test.skip(`needs ${name}`, () => {});
  /** Only Chromium can be told to turn scripts off, to print, or to take another colour scheme. */
  const emulating = name === "Chromium" ? test : undefined;

  let started;
  async function start() {
    const pageOf = async (events) => {
      const { text } = await exportSession({ batches: [events] }, { kind: "html" });
      return new Response(text, { headers: { "content-type": "text/html" } });
    };
    const routes = { "/": await pageOf(EVENTS), "/long": await pageOf(LONG_EVENTS) };
    const server = Bun.serve({ hostname: "127.0.0.1", port: 0, routes });
    return { server, browser: await puppeteer.launch(launch) };
  }
  afterAll(async () => {
    const { server, browser } = (await started) ?? {};
    await browser?.close();
    await server?.stop();
  });

  async function open({ path = "", hash = "", width = 1400, scheme, scripts = true } = {}) {
    started ??= start();
    const { server, browser } = await started;
    if (name === "Chromium")
      await browser
        .defaultBrowserContext()
        .overridePermissions(server.url.origin, ["clipboard-read", "clipboard-sanitized-write"]);
    const page = await browser.newPage();
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    if (!scripts) await page.setJavaScriptEnabled(false);
    await page.setViewport({ width, height: 700 });
    if (scheme) await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme }]);
    await page.goto(server.url + path + hash);
    return Object.assign(page, { requests, home: server.url.href });
  }
  const textsOf = (page, selector) =>
    page.$$eval(selector, (all) => all.map((one) => one.textContent));
  const shownCalls = (page) =>
    page.$$eval(".call", (calls) =>
      calls.filter((call) => call.checkVisibility()).map((call) => call.dataset.tool),
    );
  const isInView = (page, id) =>
    page.waitForFunction(
      (id) => {
        const { top } = document.getElementById(id).getBoundingClientRect();
        return (
          top >= document.getElementById("tools").getBoundingClientRect().height &&
          top < innerHeight
        );
      },
      {},
      id,
    );

  test("loads nothing else, and holds a failed command's whole output", async () => {
    const page = await open();
    expect(await page.$$eval("#call-2 pre", (texts) => texts.at(-1).textContent)).toBe(LOG);
    expect(page.requests.filter((url) => !/^data:|favicon\.ico$/.test(url))).toEqual([page.home]);
  });

  test("the browser's own search opens a closed call", async () => {
    const page = await open({
      hash: `#:~:text=${encodeURIComponent("phrase in a closed call")}`,
    });
    await page.waitForSelector("#call-1[open]");
    expect(await page.$eval("#call-1", (details) => details.open)).toBe(true);
  });

  test("a copied command or paragraph is its text alone", async () => {
    const page = await open({ hash: "#call-1", width: 390 });
    await (await page.waitForSelector("#call-1 button")).click();
    await page.waitForFunction(() => document.getElementById("said").textContent === "Copied");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(COMMAND);
    const selected = await page.$eval(".reply p", (paragraph) => {
      getSelection().selectAllChildren(paragraph);
      return getSelection().toString();
    });
    expect(selected).toBe(PARAGRAPH);
  });

  test("dragging over a command and its output copies those alone", async () => {
    const page = await open({ hash: "#call-1" });
    await isInView(page, "call-1");
    await page.waitForSelector("#call-1 button");
    const [command, output] = await Promise.all(
      (await page.$$("#call-1 pre")).map((text) => text.boundingBox()),
    );
    await page.mouse.move(command.x + 2, command.y + 14);
    await page.mouse.down();
    await page.mouse.move(output.x + 500, output.y + 14, { steps: 4 });
    await page.mouse.up();
    await page.keyboard.down("Control");
    await page.keyboard.press("c");
    await page.keyboard.up("Control");
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied.split(/\n+/).filter(Boolean)).toEqual([COMMAND, "a phrase in a closed call"]);
  });

  test("one choice has every command, and one every edit", async () => {
    const page = await open({ path: "long" });
    expect(await textsOf(page, "#tool option")).toEqual([
      "All tools",
      "commands",
      "chart",
      "edits",
      "find",
    ]);
    await page.select("#tool", "bash");
    expect([...new Set(await shownCalls(page))]).toEqual(["bash", "git", "job"]);
    await page.select("#tool", "edit");
    expect(await shownCalls(page)).toEqual(["write", "edit", "edit", "patch"]);
  });

  test("the next failure is the one after where the reader went", async () => {
    const page = await open({ path: "long" });
    const links = await page.$$('.overview a[href^="#call"]');
    await links[5].click();
    await isInView(page, "call-21");
    await page.click("#next");
    expect(await page.evaluate(() => location.hash)).toBe("#call-25");
    expect(await textsOf(page, "#said")).toEqual(["Failure 7 of 10"]);
  });

  test("after going away and back, the menu and the list agree", async () => {
    const page = await open();
    await page.select("#tool", "edit");
    // A page that listens for this is loaded anew, as a file is, and not taken from the browser's memory.
    await page.evaluate(() => addEventListener("unload", () => {}));
    await page.goto(`${page.home}long`);
    await page.evaluate(() => history.back());
    await page.waitForSelector("#call-1 summary");
    await page.waitForFunction(
      () => location.pathname === "/" && document.readyState === "complete",
    );
    const isFiltered = (await page.$eval("#tool", (menu) => menu.value)) === "edit";
    expect(await shownCalls(page)).toHaveLength(isFiltered ? 1 : 7);
  });

  test("each of a file's edits names and links its call, and none is promised in vain", async () => {
    const page = await open({ path: "long" });
    expect(await textsOf(page, "#changes figcaption")).toEqual([
      "Edit 1 of 1: call 43 (write)",
      "Edit 1 of 2: call 44 (edit)",
      "Edit 2 of 2: call 46 (edit)",
    ]);
    expect(await page.$eval("#changes figcaption a", ({ hash }) => hash)).toBe("#call-43");
    const blind = (await textsOf(page, "#changes details")).find((text) => text.includes("d.ts"));
    expect(blind).toContain("not known");
    expect(blind).not.toContain("follow");
  });

  test("on a phone it has counts, whole words, a picture that fits, and a target in view", async () => {
    const page = await open({ path: "long", hash: "#call-21", width: 390 });
    await isInView(page, "call-21");
    expect(await textsOf(page, ".overview h2")).toEqual(["Turns 40", "Failures 10", "Changes 3"]);
    expect(await textsOf(page, ".overview summary")).toEqual(["32 more"]);
    expect((await textsOf(page, "header"))[0]).toContain("40 turns · 49 calls · 10 failures");
    await page.click("#open");
    const lines = await page.$$eval("#call-48 dt", (keys) =>
      keys.map((key) => {
        const range = document.createRange();
        range.selectNodeContents(key);
        return range.getClientRects().length;
      }),
    );
    expect(lines).toEqual([1, 1, 1, 1, 1]);
    const picture = await page.$eval("img", async (image) => {
      await image.decode();
      return [image.naturalWidth, image.getBoundingClientRect().right <= 390];
    });
    expect(picture).toEqual([900, true]);
  });

  test("every link within the page has a target, and a call's link opens it in view", async () => {
    const page = await open({ hash: "#call-4" });
    const lost = await page.$$eval(
      'a[href^="#"]',
      (links) => links.filter(({ hash }) => !document.querySelector(hash)).length,
    );
    expect(lost).toBe(0);
    await isInView(page, "call-4");
    expect(await page.$eval("#call-4", (details) => details.open)).toBe(true);
  });

  test("filters by tool and outcome, with a subagent's calls under their task", async () => {
    const page = await open();
    expect(await shownCalls(page)).toEqual([
      "bash",
      "bash",
      "task",
      "read",
      "glob",
      "edit",
      "todo",
    ]);
    await page.select("#outcome", "failed");
    expect(await shownCalls(page)).toEqual(["bash", "task", "glob"]);
    await page.select("#tool", "glob");
    expect(await shownCalls(page)).toEqual(["task", "glob"]);
    expect(await textsOf(page, "#said")).toEqual(["1 of 7 calls"]);
  });

  test("steps through the failures, and opens and closes all, by keyboard", async () => {
    const page = await open();
    const press = async (id) => {
      await page.focus(id);
      await page.keyboard.press("Enter");
    };
    const visited = [];
    for (const id of ["#next", "#next", "#previous"]) {
      await press(id);
      visited.push(await page.$eval(":target", (call) => call.parentElement.dataset.tool));
    }
    expect(visited).toEqual(["bash", "glob", "bash"]);
    await press("#open");
    expect(await page.$$("details:not([open])")).toHaveLength(0);
    await press("#close");
    expect(await page.$$("details[open]")).toHaveLength(0);
  });

  test("fits a phone, and runs Hebrew and Arabic from the right", async () => {
    const page = await open({ width: 390 });
    await page.click("#open");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      390,
    );
    const directions = await page.$$eval("#turn-2 :is(.prompt, .reply p)", (parts) =>
      parts.map((part) => getComputedStyle(part).direction),
    );
    expect(directions).toEqual(["rtl", "rtl"]);
  });

  emulating?.("with scripts off there are no dead controls, and calls still open", async () => {
    const page = await open({ scripts: false });
    expect(
      await page.$$eval(
        "button, select",
        (all) => all.filter((one) => one.checkVisibility()).length,
      ),
    ).toBe(0);
    await page.click("#call-1 summary");
    expect(await page.$eval("#call-1 pre", (text) => text.checkVisibility())).toBe(true);
  });

  emulating?.("in print it is dark on white, with every call open and no controls", async () => {
    const page = await open({ scheme: "dark" });
    await page.emulateMediaType("print");
    const seen = await page.evaluate(() => ({
      ink: getComputedStyle(document.body).color,
      controls: document.getElementById("tools").checkVisibility(),
      closed: document.querySelector("#call-1 pre").checkVisibility(),
    }));
    expect(seen).toEqual({ ink: "rgb(76, 79, 105)", controls: false, closed: true });
  });

  emulating?.each([
    ["light", "rgb(239, 241, 245)"],
    ["dark", "rgb(30, 30, 46)"],
  ])(
    "follows a reader's %s setting, and passes the accessibility check",
    async (scheme, ground) => {
      const page = await open({ scheme });
      expect(await page.$eval("html", (html) => getComputedStyle(html).backgroundColor)).toBe(
        ground,
      );
      await page.click("#open");
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run()");
      expect(
        violations.map(
          ({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`,
        ),
      ).toEqual([]);
    },
  );
});
