import { afterAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import axe from "axe-core";
import puppeteer from "puppeteer-core";
import { exportSession } from "../../../packages/export/src";

setDefaultTimeout(60_000);

const executablePath = Bun.which("chromium") ?? Bun.which("chromium-browser");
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

describe.skipIf(!executablePath)("an exported page in a browser (needs Chromium)", () => {
  let started;
  async function start() {
    const { text } = await exportSession({ batches: [EVENTS] }, { kind: "html" });
    const fetch = () => new Response(text, { headers: { "content-type": "text/html" } });
    const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch });
    return { server, browser: await puppeteer.launch({ executablePath, args: ["--no-sandbox"] }) };
  }
  afterAll(async () => {
    const { server, browser } = (await started) ?? {};
    await browser?.close();
    await server?.stop();
  });

  async function open({ hash = "", width = 1400, scheme = "dark", scripts = true } = {}) {
    started ??= start();
    const { server, browser } = await started;
    await browser
      .defaultBrowserContext()
      .overridePermissions(server.url.origin, ["clipboard-read", "clipboard-sanitized-write"]);
    const page = await browser.newPage();
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.setJavaScriptEnabled(scripts);
    await page.setViewport({ width, height: 700 });
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme }]);
    await page.goto(server.url + hash);
    return Object.assign(page, { requests });
  }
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
    expect(page.requests.filter((url) => !url.endsWith("favicon.ico"))).toHaveLength(1);
  });

  test("the browser's own search opens a closed call", async () => {
    const page = await open({
      hash: `#:~:text=${encodeURIComponent("phrase in a closed call")}`,
      scripts: false,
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
    expect(await shownCalls(page)).toEqual(["bash", "glob"]);
    await page.select("#tool", "glob");
    expect(await shownCalls(page)).toEqual(["glob"]);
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

  test("with scripts off there are no dead controls, and calls still open", async () => {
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

  test("in print it is dark on white, with every call open and no controls", async () => {
    const page = await open();
    await page.emulateMediaType("print");
    const seen = await page.evaluate(() => ({
      ink: getComputedStyle(document.body).color,
      controls: document.getElementById("tools").checkVisibility(),
      closed: document.querySelector("#call-1 pre").checkVisibility(),
    }));
    expect(seen).toEqual({ ink: "rgb(76, 79, 105)", controls: false, closed: true });
  });

  test.each([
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
