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
import { fileOf, isTest, readBlocks, releasedBlocks } from "./docs/blocks";
import { commandsIn, parseOnly } from "./docs/command-line";
import { failureOf, ROOT, runBun, typeErrors, writeProject } from "./docs/project";

const SLOW = 120_000;

/** What a page takes the reader to have. */
const MY_AGENT = `import { simulateReadableStream, ToolLoopAgent } from "ai";
import { MockLanguageModelV4 } from "ai/test";
const tokens = { total: 1, noCache: 1, cacheRead: 0, cacheWrite: 0, text: 1, reasoning: 0 };
const finish = { type: "finish", finishReason: { unified: "stop", raw: "" }, usage: { inputTokens: tokens, outputTokens: tokens } } as const;
const doStream = async () => ({ stream: simulateReadableStream({ chunks: [finish] }) });
export const agent = new ToolLoopAgent({ model: new MockLanguageModelV4({ doStream }) });`;

const blocks = readBlocks();
const written = (...languages: string[]) =>
  blocks.filter(({ language }) => languages.includes(language));
const read = (page: string): string => readFileSync(join(ROOT, page), "utf8");

const scratch = scratchFolders();

describe.each([
  ["today's manual", written("ts", "tsx"), true],
  ["the released manual", releasedBlocks(), false],
])("the modules of %s", (_name, modules, hasGallery) => {
  // The snippets of the spinners differ only in a name.
  const items = catalogue().filter(
    (item) => hasGallery && (item.group !== "Spinners" || item.name === "overview"),
  );
  const snippets = items.map(
    ({ group, name, snippet }) =>
      [`gallery/${`${group}-${name}`.replace(/\W/g, "-")}.tsx`, snippet] as const,
  );
  const { folder } = scratch();
  const agents = modules
    .filter(({ code }) => code.includes("./my-agent"))
    .map((block) => [join(fileOf(block), "../my-agent.ts"), MY_AGENT]);
  writeProject(
    folder,
    Object.fromEntries([
      ...modules.map((block) => [fileOf(block), block.code]),
      ...snippets,
      ...agents,
    ]),
  );

  test("type-check", async () => expect(await typeErrors(folder)).toBe(""), SLOW);

  test(
    "run",
    async () => {
      const files = [
        ...modules.filter((block) => !isTest(block)).map(fileOf),
        ...snippets.map(([file]) => file),
      ];
      const run = await runBun(
        folder,
        ["test", join(ROOT, "test/docs/run-modules.tsx")],
        files.join("\n"),
      );
      expect(failureOf(run)).toBe("");
      expect(run.stderr).toContain(` ${files.length} pass`);
    },
    SLOW,
  );

  test(
    "pass, where they are tests",
    async () => {
      const files = modules.filter(isTest).map((block) => `./${fileOf(block)}`);
      const run = await runBun(folder, ["test", ...files]);
      expect(failureOf(run)).toBe("");
      expect(run.stderr).toContain(`across ${files.length} files`);
    },
    SLOW,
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
