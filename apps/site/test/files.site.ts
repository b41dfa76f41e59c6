import { describe, expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../../package.json";
import { scratchFolders } from "../../session/test/support/scratch";
import { readManual } from "../build/manual";
import { BASE, BUILT, fileAt, ROOT } from "./visit";

const scratch = scratchFolders();
const read = (file) => readFileSync(file, "utf8");
const pages = [...new Bun.Glob("**/*.html").scanSync(BUILT)];
const chapters = [...new Bun.Glob("docs/*.md").scanSync(ROOT)];

function valuesIn(html, attribute) {
  const values = [];
  const element = (found) => void values.push(found.getAttribute(attribute));
  new HTMLRewriter().on(`[${attribute}]`, { element }).transform(html);
  return values;
}

test("every link leads to a file under the base, and to a heading in it", () => {
  const links = pages.flatMap((page) => {
    const html = read(join(BUILT, page));
    const addresses = [...valuesIn(html, "href"), ...valuesIn(html, "src")];
    return addresses.map((address) => ({ page, url: new URL(address, `file://${BASE}${page}`) }));
  });
  const own = links.filter(({ url }) => url.protocol === "file:");
  const broken = own.filter(({ url }) => {
    const file = fileAt(url.pathname);
    const id = decodeURIComponent(url.hash.slice(1));
    return !file || (id !== "" && !read(file).includes(` id="${id}"`));
  });
  expect(own.length).toBeGreaterThan(500);
  expect(broken.map(({ page, url }) => `${page}: ${url}`)).toEqual([]);
});

test("llms.txt leads to every page of the manual, as it was written", () => {
  const index = read(join(BUILT, "llms.txt"));
  const whole = read(join(BUILT, "llms-full.txt"));
  expect(index).toMatch(/^# toolglow\n\n> \S/);
  for (const [, path] of index.matchAll(/\]\((.*?)\)/g)) expect(fileAt(path)).toBeString();
  for (const path of chapters) {
    expect(index).toContain(`](${BASE}${path})`);
    expect(read(join(BUILT, path))).toBe(read(join(ROOT, path)));
    expect(whole).toContain(read(join(ROOT, path)));
    expect(pages).toContain(path.replace(/md$/, "html"));
  }
});

test("the site's dependencies are its own, and its lockfile names no registry", () => {
  expect(manifest).not.toHaveProperty("workspaces");
  expect(read(join(ROOT, "bun.lock"))).not.toContain("vitepress");
  expect(read(join(ROOT, "apps/site/package-lock.json"))).not.toContain('"resolved"');
  expect(manifest.files.filter((path) => path.startsWith("apps"))).toEqual(["apps/session/src"]);
});

describe("the manual", () => {
  function repository(files) {
    const { folder, write } = scratch();
    const table =
      "| Page | Covers |\n|---|---|\n| [Zed](docs/z.md) | Last |\n| [Bee](docs/b.md#top) | Next |\n";
    const all = {
      "README.md": `# kit\n\nOne. Two.\n\n${table}`,
      "docs/z.md": "# Z\n",
      "docs/b.md": "# B\n",
      ...files,
    };
    for (const [path, text] of Object.entries(all)) write(path, text);
    return folder;
  }

  test("follows the README's table, and then has the pages that it leaves out", () => {
    const { contents, summary } = readManual(repository({ "docs/a.md": "# Unlisted\n" }));
    expect(contents.map(({ title }) => title)).toEqual(["Overview", "Zed", "Bee", "Unlisted"]);
    expect(summary).toBe("One.");
  });

  test("has a page for a file or a folder that it links to", () => {
    const files = { "docs/b.md": "[all](../examples/)", "examples/one.py": "print(1)\n" };
    const { pages } = readManual(repository(files));
    expect(pages["docs/b.md"]).toBe("[all](../examples.md)");
    expect(pages["examples.md"]).toContain("(examples/one.py.md)");
    expect(pages["examples/one.py.md"]).toContain("py\nprint(1)\n");
  });

  test("names a link that leads nowhere", () =>
    expect(() => readManual(repository({ "docs/b.md": "[gone](gone.md)" }))).toThrow(
      "docs/b.md links to gone.md",
    ));
});

test.each([
  ["--base=https://example.com/a", "The base must be the path of an address"],
  ["--out=.", "holds files that are not a site's"],
  ["--bass=/a/", "--bass"],
])(
  "the build refuses %s",
  (flag, reason) => {
    const { folder, write } = scratch();
    const kept = write("notes.txt", "mine");
    const { exitCode, stderr } = Bun.spawnSync(
      [
        process.execPath,
        "--preload",
        "./apps/session/src/preload.ts",
        "apps/site/build/main.ts",
        flag,
      ],
      { cwd: ROOT, env: { ...process.env, INIT_CWD: folder } },
    );
    expect(`${stderr}`).toContain(reason);
    expect(exitCode).toBe(2);
    expect(read(kept)).toBe("mine");
  },
  60_000,
);
