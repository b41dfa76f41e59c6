import { describe, expect, test } from "bun:test";
import type { SessionEvent } from "#model";
import { ToolRegistry } from "#ui";
import { drawAnimation, writeAnimation } from "../../../packages/export/src/animation";
import { writePage } from "../../../packages/export/src/html/page";
import type { Strip } from "../../../packages/export/src/picture";
import { loadSession } from "../../../packages/export/src/source";
import { writeStill } from "../../../packages/export/src/still";
import { CELL } from "../../../packages/export/src/svg/shapes";
import { fixedLook } from "../../../packages/ui/src/render/theme/look";
import { attributesOf, elementsIn, shownAt, textOf } from "./export-support";

const setting = { look: fixedLook({}), columns: 60 };
const animationSetting = { ...setting, rows: 8, speed: 1 };

const recording = (...events: SessionEvent[]) =>
  loadSession({ batches: [[...events, { type: "end" } as const]] });
const still = async (...events: SessionEvent[]) => writeStill(await recording(...events), setting);
const page = async (...events: SessionEvent[]) =>
  writePage(await recording(...events), setting, true);
const animation = async (...events: SessionEvent[]) =>
  writeAnimation(await drawAnimation(await recording(...events), animationSetting));

const command = (
  id: string,
  output: string,
  status: "completed" | "error" = "completed",
): SessionEvent => ({
  type: "tool",
  id,
  tool: "bash",
  status,
  input: { command: `make ${id}` },
  output,
});
const numbered = (count: number): string =>
  Array.from({ length: count }, (_, at) => `row-${at}-end`).join("\n");
const commands = (count: number) =>
  Array.from({ length: count }, (_, at) => command(`job-${at}-end`, numbered(3)));
const screenText = (frame: readonly Strip[] = []): string =>
  frame.map((strip) => strip.map(({ text }) => text).join("")).join("\n");

describe.each([
  ["a still picture", still],
  ["an animated picture", animation],
  ["a page", page],
])("%s", (_name, draw) => {
  test("keeps markup and controls in a transcript from becoming anything but text", async () => {
    const markup = `</style><script>a&b</script>"`;
    const file = await draw(
      { type: "session", title: `</title>${markup}` },
      command("x", `${markup}\n\x1b]0;title\x07\0\uffff\ud800 done`, "error"),
    );
    expect(elementsIn(file).filter((name) => name === "script")).toHaveLength(
      draw === page ? 1 : 0,
    );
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
    const file = await draw({ type: "tool", id: "a", tool: "links", status: "completed" }).finally(
      undo,
    );
    expect(
      new Set(attributesOf(file, "a", "href").filter((href) => !href.startsWith("#"))),
    ).toEqual(new Set(["https://example.com/?a=&quot;1&quot;&amp;b"]));
  });

  test("is the same each time", async () => {
    const events = [
      { type: "text", role: "user", text: "Build it." } as const,
      command("a", "no", "error"),
    ];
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
    const session = await recording(...commands(50));
    const text = await writeStill(session, setting, 20);
    expect(textOf(text).match(/job-\d+-end/g)).toHaveLength(20);
    expect(textOf(text)).toContain("Left out: 30 later entries.");
    expect(session.omissions).toHaveLength(1);
  });
});

describe("an animated picture", () => {
  const slow = (seconds: number): SessionEvent[] => [
    {
      type: "tool",
      id: "a",
      tool: "bash",
      status: "running",
      input: { command: "make slow" },
      at: 1e12,
    },
    { type: "tool", id: "a", status: "error", error: "broke", at: 1e12 + seconds * 1000 },
  ];

  test("shows at each moment the frame that was captured then", async () => {
    const shot = await drawAnimation(await recording(...slow(1), ...commands(3)), {
      ...animationSetting,
      rows: 4,
    });
    const text = writeAnimation(shot);
    const letters = (shown: string): string => shown.replace(/[^a-z\d.]/g, "");
    expect(new Set(shot.frames.map(screenText)).size).toBeGreaterThan(10);
    for (const [index, frame] of shot.frames.entries())
      expect(letters(shownAt(text, index * 80 + 40))).toBe(letters(screenText(frame)));
  });

  test("shortens a long wait, and its timer stays true", async () => {
    const { frames } = await drawAnimation(await recording(...slow(50)), animationSetting);
    const timers = frames
      .flatMap((frame) => / ([\d.]+)s$/.exec(screenText(frame.slice(1, 2)))?.[1] ?? [])
      .map(Number);
    expect(frames.length).toBeLessThan(50);
    expect(timers).toEqual(timers.toSorted((a, b) => a - b));
    expect(timers.some((seconds) => seconds > 20 && seconds < 30)).toBe(true);
    expect(timers.at(-1)).toBe(50);
  });

  /** The frames of the replay itself, without those in which its last calls come to rest. */
  async function played({ frames }) {
    const empty = await drawAnimation(await recording({ type: "end" }), animationSetting);
    return frames.length - empty.frames.length;
  }

  test("has fewer frames at a higher speed, and the same ending", async () => {
    const usual = await drawAnimation(await recording(...slow(2)), animationSetting);
    const fast = await drawAnimation(await recording(...slow(2)), {
      ...animationSetting,
      speed: 4,
    });
    expect(await played(fast)).toBeLessThan((await played(usual)) / 3);
    expect(fast.frames.at(-1)).toEqual(usual.frames.at(-1));
  });

  test("jumps to the end of a session that is too long, and says so", async () => {
    const { frames } = await drawAnimation(await recording(...commands(200)), {
      ...animationSetting,
      longest: 1000,
    });
    expect(await played({ frames })).toBeLessThanOrEqual(Math.ceil(1000 / 80));
    expect(screenText(frames.at(-1))).toContain("job-199-end");
    expect(screenText(frames.at(-1))).toContain("jumped to the end");
  });
});
