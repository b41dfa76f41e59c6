import { describe, expect, mock, spyOn, test } from "bun:test";
import { testRender } from "@opentui/solid";
import cliSpinners from "cli-spinners";
import * as kit from "#ui";
import { BUILT_IN_TOOLS } from "#ui/internal";
import { OWN_PRESETS } from "../../../packages/ui/src/render/spinners/presets";
import { findOverflow } from "../../../packages/ui/src/testing/overflow";
import { createStage } from "../../../packages/ui/src/testing/stage";
import { search } from "../src/screens/gallery/exhibit";
import { ExhibitView } from "../src/screens/gallery/exhibit-view";
import { catalogue } from "../src/screens/gallery/exhibits";
import { Gallery } from "../src/screens/gallery/gallery";
import { scratchFolders } from "./support/scratch";

const SLOW = 60_000;
// Other tests in this process register spinners, which stay.
const items = catalogue().filter(({ group }) => group !== "Plugins");
const scratch = scratchFolders();

async function open(width = 80, height = 24) {
  const onQuit = mock();
  const screen = await testRender(
    () => (
      <kit.ThemeProvider theme="mocha" glyphs="unicode" motion="full">
        <Gallery items={items} onQuit={onQuit} />
      </kit.ThemeProvider>
    ),
    { width, height, kittyKeyboard: true, exitSignals: [] },
  );
  async function press(...keys: string[]): Promise<string> {
    for (const key of keys) {
      screen.mockInput.pressKey(key);
      await screen.renderOnce();
    }
    await screen.renderOnce();
    return screen.captureCharFrame();
  }
  await screen.renderOnce();
  return { ...screen, press, onQuit };
}

describe("the catalogue", () => {
  test("has every component of the kit, every spinner and every theme", () => {
    const snippets = items.map((item) => item.snippet).join("");
    const components = Object.keys(kit).filter(
      (name) =>
        /^[A-Z][a-z]/.test(name) &&
        !/(?:Tool|Registry|Transcript|KeysProvider|View|StatusLine)$/.test(name),
    );
    expect(components.filter((name) => !snippets.includes(`<${name}`))).toEqual([]);
    const names = items.map((item) => item.name);
    expect(names).toEqual(
      expect.arrayContaining([
        ...Object.keys({ ...OWN_PRESETS, ...cliSpinners }),
        "mocha",
        "macchiato",
        "frappe",
        "latte",
      ]),
    );
  });

  test("is searched by name and group first, then by description", () => {
    const names = (query: string) => search(items, query).map((item) => item.name);
    expect(names("GREP")).toEqual(["grep", "grep_spinner"]);
    expect(names("themes la")).toEqual(["latte"]);
    expect(names("live tail")).toEqual(["bash"]);
  });

  test(
    "draws every item within its width, and in ascii with ASCII alone",
    async () => {
      await using stage = await createStage({ width: 57, glyphs: "ascii" });
      for (const item of items) {
        const { text, faults } = await stage.show(() => (
          <ExhibitView item={item} isRoomy={false} />
        ));
        const strange = (text + item.snippet).match(/[^ -~\n]|undefined|NaN/g);
        const found = { name: item.name, faults, strange, overflow: findOverflow(stage.box) };
        expect(found).toEqual({ name: item.name, faults: [], strange: null, overflow: undefined });
      }
    },
    SLOW,
  );
});

describe("the screen", () => {
  test("opens on a wall that has every tool, even at 80 by 24", async () => {
    await using gallery = await open();
    const lines = (await gallery.press()).split("\n").slice(2, -2);
    const labels = lines.map((line) => line.slice(24).split(" ")[0]);
    expect(new Set(labels).size).toBe(
      new Set(BUILT_IN_TOOLS.map(({ animation }) => animation?.label ?? animation?.name)).size,
    );
    expect(labels).toEqual(expect.arrayContaining(["bash", "read", "script"]));
  });

  test("on the wall, a call is pending, runs, lands and rests", async () => {
    await using stage = await createStage();
    await stage.show(items[0]?.panels[0]?.View);
    const stages = new Set<string>();
    for (let time = 0; time < 6000; time += 120) {
      const { lines, spans } = await stage.advance(120);
      const isLit = spans.some(({ row, bg }) => row === 2 && bg !== "#1e1e2e");
      stages.add(
        isLit ? "lit" : (/pending$|\.\ds$|ms$/.exec(lines[2] ?? "")?.[0].replace(/\d/, "") ?? ""),
      );
    }
    expect([...stages].sort()).toEqual([".s", "lit", "ms", "pending"]);
  });

  test.each([
    [80, [/pending ─+ *\n/, /running ─+ *\n/, /completed ─+ *\n/, /error ─+ *\n/]],
    [120, [/pending ─+ +completed ─/, /running ─+ +error ─/]],
    [230, [/pending ─+ +running ─+ +completed ─+ +error ─/]],
  ])("at %d columns, puts the states side by side as there is room", async (width, rows) => {
    await using gallery = await open(width);
    const text = await gallery.press("j");
    for (const row of rows) expect(text).toMatch(row);
    expect(text).toContain("bun test retry • exit 0, 3 lines");
  });

  test("moves, jumps between groups, scrolls and quits", async () => {
    await using gallery = await open();
    expect(await gallery.press("j", "j", "j", "k")).toContain("▌ git");
    expect(await gallery.press("TAB")).toContain("needs approval");
    expect(await gallery.press("HOME", "j")).not.toContain("import {");
    expect(await gallery.press(" ")).toContain("import { BashToolAnimation }");
    expect(await gallery.press("END", "j")).toContain(`${items.length} of ${items.length}`);
    await gallery.press("q");
    expect(gallery.onQuit).toHaveBeenCalledTimes(1);
  });

  test("selects by click", async () => {
    await using gallery = await open();
    await gallery.mockMouse.click(4, 9);
    expect(await gallery.press()).toContain("▌ read ");
  });

  test("searches, and takes no letter of the query for a command", async () => {
    await using gallery = await open();
    expect(await gallery.press(..."/git_")).toMatch(/1 of 1 .*mocha · unicode[\s\S]*▌ git_spinner/);
    expect(await gallery.press(..."qm")).toContain("Nothing matches.");
    expect(await gallery.press("BACKSPACE", "BACKSPACE", "ESCAPE")).toMatch(
      /of \d{3}[\s\S]*▌ git_spinner/,
    );
    expect(gallery.onQuit).not.toHaveBeenCalled();
  });

  test("switches theme, glyphs and motion", async () => {
    await using gallery = await open();
    const text = await gallery.press(..."tttgm");
    expect(text).toContain("latte - ascii - motion reduced");
    expect(text).not.toMatch(/[^ -~\n]/);
    expect(await gallery.press(..."tggmm")).toContain("mocha · unicode · motion full");
  });

  test("copies the snippet, and says when it cannot", async () => {
    await using gallery = await open();
    const copy = spyOn(gallery.renderer, "copyToClipboardOSC52")
      .mockReturnValueOnce(true)
      .mockReturnValueOnce(false);
    expect(await gallery.press("j", "j", "c")).toContain("Snippet sent to the terminal to copy");
    expect(copy.mock.calls[0]?.[0]).toContain('command="git push origin fix"');
    expect(await gallery.press("c")).toContain("cannot copy");
  });
});

test(
  "with no terminal it prints the catalogue, with a plugin's renderers and spinners first",
  async () => {
    const plugin = scratch().write(
      "ship.ts",
      `import { defineToolAnimation, registerSpinner } from "toolglow";
       registerSpinner({ name: "oars", frames: ["<", ">"], interval: 160 });
       export default defineToolAnimation({ name: "ship", example: { input: { port: "Oslo" }, output: "arrived" } });`,
    );
    const command = [
      process.execPath,
      `${import.meta.dir}/../src/dev.ts`,
      "gallery",
      "--glyphs=ascii",
      "--plugin",
      plugin,
    ];
    const child = Bun.spawn(command, { stdin: "ignore" });
    const text = await child.stdout.text();
    expect(await child.exited).toBe(0);
    expect(text).toMatch(
      /^# Plugins\n[\s\S]*\+ ship +Oslo - arrived[\s\S]*\noars [\s\S]*# Tools\n/,
    );
    for (const { name } of items.slice(1)) expect(text).toContain(`\n${name} `);
    expect(text).not.toMatch(/[^ -~\n]/);
  },
  SLOW,
);
