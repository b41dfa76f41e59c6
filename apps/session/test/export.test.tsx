import { describe, expect, test } from "bun:test";
import type { SessionEvent } from "../../../packages/model/src";
import { ToolRegistry } from "../../../packages/ui/src";
import { TALLEST_VIEW } from "../src/export/easel";
import { printFilm, shoot } from "../src/export/film";
import { pinnedLook } from "../src/export/look";
import { exportPage } from "../src/export/page";
import type { Strip } from "../src/export/picture";
import { exportStill } from "../src/export/still";
import { CELL } from "../src/export/svg/shapes";
import { attributesOf, elementsIn, shownAt, textOf } from "./export-support";

const setting = { look: pinnedLook({}), columns: 60 };
const filmSetting = { ...setting, rows: 8, speed: 1 };

const recording = (...events: SessionEvent[]) => ({ batches: [[...events, { type: "end" } as const]] });
const still = async (...events: SessionEvent[]) => (await exportStill(recording(...events), setting)).text;
const page = async (...events: SessionEvent[]) => (await exportPage(recording(...events), setting)).text;
const film = async (...events: SessionEvent[]) => printFilm(await shoot(recording(...events), filmSetting)).text;

const command = (id: string, output: string, status: "completed" | "error" = "completed"): SessionEvent => ({
  type: "tool",
  id,
  tool: "bash",
  status,
  input: { command: `make ${id}` },
  output,
});
const numbered = (count: number): string => Array.from({ length: count }, (_, at) => `row-${at}-end`).join("\n");
const commands = (count: number) => Array.from({ length: count }, (_, at) => command(`job-${at}-end`, numbered(3)));
const screenText = (frame: readonly Strip[] = []): string =>
  frame.map((strip) => strip.map(({ text }) => text).join("")).join("\n");

describe.each([
  ["a still picture", still],
  ["an animated picture", film],
  ["a page", page],
])("%s", (_name, draw) => {
  test("keeps markup and controls in a transcript from becoming anything but text", async () => {
    const markup = `</style><script>a&b</script>"`;
    const file = await draw(
      { type: "session", title: `</title>${markup}` },
      command("x", `${markup}\n\x1b]0;title\x07\0\uffff\ud800 done`, "error"),
    );
    expect(elementsIn(file)).not.toContain("script");
    expect(elementsIn(file).filter((name) => name === "title")).toHaveLength(1);
    expect(file).toContain("&lt;/style&gt;&lt;script&gt;a&amp;b&lt;/script&gt;&quot;");
    expect(file).not.toMatch(/[\0-\t\v-\x1f\x7f-\x9f\uffff]/);
    expect(file.isWellFormed()).toBe(true);
  });

  test("links only to http and https, whatever a renderer asks for", async () => {
    const script = "javascript:alert(1)";
    const undo = ToolRegistry.register({
      name: "links",
      container: "inline",
      render: () => (
        <text>
          <a href={script}>script</a> <a href="file:///etc/hosts">file</a>{" "}
          <a href='https://example.com/?a="1"&b'>site</a>
        </text>
      ),
    });
    const file = await draw({ type: "tool", id: "a", tool: "links", status: "completed" }).finally(undo);
    expect(new Set(attributesOf(file, "a", "href"))).toEqual(new Set(["https://example.com/?a=&quot;1&quot;&amp;b"]));
  });

  test("is the same each time", async () => {
    const events = [{ type: "text", role: "user", text: "Build it." } as const, command("a", "no", "error")];
    expect(await draw(...events)).toBe(await draw(...events));
  });
});

describe("a still picture", () => {
  test("holds every row of a session once and in order, across screenfuls", async () => {
    const subjects = textOf(await still(...commands(130))).match(/job-\d+-end/g);
    expect(subjects).toEqual(Array.from({ length: 130 }, (_, at) => `job-${at}-end`));
  });

  test("puts what follows wide characters in its own column", async () => {
    const file = await still(command("a", "abcd@\n日本@\n🎉👩‍💻@\nщука@", "error"));
    const edges = Array.from(file.matchAll(/ x="(\d+)"[^>]*>([a-d]*@)</g), ([, x, text = ""]) => {
      return Number(x) + text.length * CELL.width;
    });
    expect(edges).toHaveLength(4);
    expect(new Set(edges).size).toBe(1);
  });

  test("says how much it leaves out", async () => {
    const { text, omissions } = await exportStill(recording(...commands(50)), setting, 20);
    expect(textOf(text).match(/job-\d+-end/g)).toHaveLength(20);
    expect(textOf(text)).toContain("Left out: 30 later entries.");
    expect(omissions).toHaveLength(1);
  });
});

describe("a page", () => {
  test("keeps a completed call's output and reasoning behind a closed first line", async () => {
    const file = await page({ type: "text", role: "reasoning", text: "First.\n\nSecond." }, command("a", numbered(30)));
    expect(attributesOf(file, "details", "open")).toEqual([]);
    expect(textOf(file, "summary")).toContain("make a");
    expect(textOf(file, "summary")).not.toContain("row-0-end");
    expect(textOf(file, "details > .line")).toContain("Second.");
    expect(textOf(file, "details > .line").match(/row-\d+-end/g)).toHaveLength(30);
  });

  test("starts a failure open on its last lines, with the rest one step further", async () => {
    const file = await page(command("a", numbered(30), "error"));
    expect(textOf(file, "details[open] > .excerpt")).toContain("row-29-end");
    expect(textOf(file, "details[open] > .excerpt")).not.toContain("row-0-end");
    expect(textOf(file, "details[open] > .whole")).toContain("row-0-end");
  });

  test("holds the calls behind a fold and behind a task's earlier calls", async () => {
    const reads = [1, 2, 3, 4].map((at): SessionEvent => {
      const input = { filePath: `${at}.txt` };
      return { type: "tool", id: `r${at}`, tool: "read", status: "completed", input, output: `body-${at}` };
    });
    const children = commands(7).map((event) => ({ ...event, parent: "t" }));
    const file = await page(...reads, { type: "tool", id: "t", tool: "task", status: "completed" }, ...children);
    expect(textOf(file, "details > details > .line").match(/body-\d/g)).toHaveLength(4);
    expect(new Set(textOf(file, "details > details > summary").match(/job-\d/g)).size).toBe(3);
    expect(new Set(textOf(file).match(/job-\d/g)).size).toBe(7);
  });

  test("keeps both ends of a huge output, and counts the lines between", async () => {
    const text = textOf(await page(command("a", numbered(5000)), command("after", "")));
    const shown = text.match(/row-\d+-end/g) ?? [];
    const [, omitted = ""] = /([\d,]+) lines left out/.exec(text) ?? [];
    expect([shown[0], shown.at(-1)]).toEqual(["row-0-end", "row-4999-end"]);
    expect(shown.length).toBeLessThanOrEqual(TALLEST_VIEW);
    expect(shown.length + Number(omitted.replace(",", ""))).toBe(5000);
    expect(text).toContain("make after");
  });

  test("says what did not fit", async () => {
    const { text } = await exportPage(recording(...commands(100)), setting, { listed: 70, opened: 10 });
    expect(textOf(text)).toContain("the full text of the last 30 entries");
    expect(textOf(text)).toContain("Left out: 30 later entries.");
  });

  test("allows nothing but its own style sheet", async () => {
    const file = await page(command("a", "ok"));
    const hash = new Bun.CryptoHasher("sha256").update(textOf(file, "style")).digest("base64");
    expect(attributesOf(file, "meta", "content")[0]).toStartWith(`default-src 'none'; style-src 'sha256-${hash}';`);
    expect(attributesOf(file, "*", "style")).toEqual([]);
  });
});

describe("an animated picture", () => {
  const slow = (seconds: number): SessionEvent[] => [
    { type: "tool", id: "a", tool: "bash", status: "running", input: { command: "make slow" }, at: 1e12 },
    { type: "tool", id: "a", status: "error", error: "broke", at: 1e12 + seconds * 1000 },
  ];

  test("shows at each moment the frame that was captured then", async () => {
    const shot = await shoot(recording(...slow(1), ...commands(3)), { ...filmSetting, rows: 4 });
    const { text } = printFilm(shot);
    const letters = (shown: string): string => shown.replace(/[^a-z\d.]/g, "");
    expect(new Set(shot.frames.map(screenText)).size).toBeGreaterThan(10);
    for (const [index, frame] of shot.frames.entries())
      expect(letters(shownAt(text, index * 80 + 40))).toBe(letters(screenText(frame)));
  });

  test("shortens a long wait, and its timer stays true", async () => {
    const { frames } = await shoot(recording(...slow(50)), filmSetting);
    const timers = frames.flatMap((frame) => / ([\d.]+)s$/.exec(screenText(frame.slice(1, 2)))?.[1] ?? []).map(Number);
    expect(frames.length).toBeLessThan(50);
    expect(timers).toEqual(timers.toSorted((a, b) => a - b));
    expect(timers.some((seconds) => seconds > 20 && seconds < 30)).toBe(true);
    expect(timers.at(-1)).toBe(50);
  });

  test("has fewer frames at a higher speed, and the same ending", async () => {
    const usual = await shoot(recording(...slow(2)), filmSetting);
    const fast = await shoot(recording(...slow(2)), { ...filmSetting, speed: 4 });
    expect(fast.frames.length).toBeLessThan(usual.frames.length / 2);
    expect(fast.frames.at(-1)).toEqual(usual.frames.at(-1));
  });

  test("jumps to the end of a session that is too long, and says so", async () => {
    const { frames } = await shoot(recording(...commands(200)), { ...filmSetting, longest: 1000 });
    expect(frames.length).toBeLessThan(25);
    expect(screenText(frames.at(-1))).toContain("job-199-end");
    expect(screenText(frames.at(-1))).toContain("jumped to the end");
  });
});
