/**
 * Every code block of the README, the docs and the skill, and every snippet of the gallery. A ts or tsx block is a
 * whole module. It is type-checked and run: a test under `bun test`, a call of `render` on a test screen, a renderer
 * through `checkRenderer`, and an exported component that takes no props on a screen of its own.
 */
import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { getSpinnerNames } from "#ui";
import { renderCall } from "#ui/testing";
import { catalogue } from "../apps/session/src/screens/gallery/exhibits";
import { SAMPLES } from "../apps/session/src/screens/gallery/samples";
import { scratchFolders } from "../apps/session/test/support/scratch";
import { MOTION_NAMES } from "../packages/ui/src/render/motion/signatures";
import { OWN_PRESETS } from "../packages/ui/src/render/spinners/presets";
import { readBlocks } from "./docs/blocks";
import { commandsIn, parseOnly } from "./docs/command-line";
import { moduleTests } from "./docs/modules";
import { namesIn, publicNames } from "./docs/names";
import { ROOT, runBun, writeSourceProject } from "./docs/project";

const SLOW = 120_000;

const blocks = readBlocks();
const written = (...languages: string[]) =>
  blocks.filter(({ language }) => languages.includes(language));
const read = (page: string): string => readFileSync(join(ROOT, page), "utf8");

const scratch = scratchFolders();

describe("the modules of the manual", () => {
  // The snippets of the spinners differ only in a name.
  const snippets = catalogue()
    .filter((item) => item.group !== "Spinners" || item.name === "overview")
    .map(({ group, name, snippet }) => [
      `gallery/${`${group}-${name}`.replace(/\W/g, "-")}.tsx`,
      snippet,
    ]);
  moduleTests(
    written("ts", "tsx"),
    async (files) => writeSourceProject(scratch().folder, files),
    Object.fromEntries(snippets),
  );
});

test.each(written("jsonl").map(({ page, line, code }) => [`${page}:${line}`, code]))(
  "the app shows %s",
  async (_place, code) => {
    const { status, stdout, stderr } = await runBun(
      ROOT,
      ["apps/session/src/dev.ts", "--plain", "-"],
      code,
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout.trim()).not.toBe("");
  },
  SLOW,
);

describe("command lines", () => {
  const lines = written("sh", "bash", "console").flatMap(({ page, code }) =>
    commandsIn(code).map((args) => [`${page}: toolglow ${args.join(" ")}`, args] as const),
  );

  test.each(lines)("%s", async (_line, args) => expect(await parseOnly(args)).toBeUndefined());

  test.each([
    "toolglow galery",
    "cat a | toolglow --plane",
    "npx toolglow dev",
    "toolglow --theme blue # a theme",
  ])("a wrong one is found: %s", (line) =>
    expect(parseOnly(commandsIn(line)[0] ?? [])).rejects.toThrow(),
  );
});

describe("the public names", () => {
  test(
    "are all documented, values and types",
    async () => {
      const pages = [...new Bun.Glob("docs/*.md").scanSync(ROOT)];
      const documented = new Set(pages.flatMap((page) => namesIn(read(page))));
      const names = await publicNames();
      expect(names["toolglow/render"]).toEqual(expect.arrayContaining(["renderCall", "Block"]));
      const missing = Object.entries(names).flatMap(([entry, exported]) =>
        exported.filter((name) => !documented.has(name)).map((name) => `${entry}: ${name}`),
      );
      expect(missing).toEqual([]);
    },
    SLOW,
  );

  test("count only where a page speaks of them", () => {
    const page = "`one(two)`, `<Three>`, `new Four()`, five, `six.md`\n\n```ts\nseven();\n```";
    expect(namesIn(page)).toEqual(["one", "Three", "Four"]);
  });
});

test("the README lists every page", () => {
  const table = read("README.md").split("## Manual")[1];
  for (const page of new Bun.Glob("docs/*.md").scanSync(ROOT)) expect(table).toContain(`(${page})`);
});

test("the table of tools has the headers that are drawn", async () => {
  const page = read("docs/tools.md");
  for (const { calls } of SAMPLES.filter(({ name }) =>
    page.includes(`| \`${name.split(" ")[0]}\``),
  )) {
    const [header = ""] = (await renderCall({ ...calls.completed, width: 120 })).lines;
    expect(page).toContain(
      `\`${header
        .slice(4)
        .replace(/ {4,}\S+$/, "")
        .replace(/ +/g, " ")}\``,
    );
  }
});

test("the page on spinners names the kit's own", () => {
  const named = Array.from(read("docs/spinners.md").matchAll(/`(\w+)`/g), ([, name]) => name);
  expect(named).toEqual(
    expect.arrayContaining(Object.keys(OWN_PRESETS).filter((name) => !name.endsWith("_spinner"))),
  );
  expect(getSpinnerNames()).toEqual(
    expect.arrayContaining(named.filter((name) => name?.endsWith("_spinner"))),
  );
});

test("the skill has its front matter, and names every motion", () => {
  const [, front = "", body = ""] = read("skills/tool-animation/SKILL.md").split(/^---$/m);
  expect(Bun.YAML.parse(front)).toEqual({
    name: "tool-animation",
    description: expect.stringMatching(/^.{1,1024}$/),
    "allowed-tools": expect.any(String),
  });
  for (const motion of MOTION_NAMES) expect(body).toContain(`\`${motion}\``);
});

test("every link of the manual leads to a file, and to a heading in it", () => {
  const slug = (heading: string): string =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const pages = ["*.md", "docs/*.md", "skills/*/*.md"].flatMap((pattern) => [
    ...new Bun.Glob(pattern).scanSync(ROOT),
  ]);
  const broken = pages.flatMap((page) =>
    Array.from(read(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)).flatMap(
      ([link, file, anchor]) => {
        const headings = read(file ? join(page, "..", file) : page).match(/(?<=^#+ ).*/gm) ?? [];
        return anchor && !headings.map(slug).includes(anchor) ? `${page}: ${link}` : [];
      },
    ),
  );
  expect(pages.length).toBeGreaterThan(10);
  expect(broken).toEqual([]);
});
