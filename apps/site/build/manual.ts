import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { marked, type Token, type Tokens } from "marked";

export const ROOT = join(import.meta.dir, "../../..");

/** A page in the table of contents. Its path is the one in the repository. */
export type Chapter = { path: string; title: string; about: string };

/** The manual as the site needs it. */
export type Manual = {
  /** The README's first sentence. */
  summary: string;
  contents: Chapter[];
  /** Markdown by path: the chapters, and a page for each file or folder that they link to. */
  pages: Record<string, string>;
  /** The files that the pages were made from. */
  sources: string[];
  pictures: string[];
};

const PICTURE = /\.(?:svg|png|gif|jpe?g|webp)$/;

export const readSource = (path: string, root = ROOT): string =>
  readFileSync(join(root, path), "utf8");

/** Every token of this type in a text, however deep. */
export function tokensIn<Found extends Token>(markdown: string, type: Found["type"]): Found[] {
  const found: Found[] = [];
  marked.walkTokens(marked.lexer(markdown), (token) => {
    if (token.type === type) found.push(token as Found);
  });
  return found;
}

const isLocal = (href: string): boolean => !/^(?:[a-z]+:|#|\/)/i.test(href);
const fileOf = (href: string): string => href.replace(/\/?(?:#.*)?$/, "");

/** The README, the pages in the order of its tables, and then those of `docs/` that it leaves out. */
function contentsOf(root: string): Chapter[] {
  const tables = tokensIn<Tokens.Table>(readSource("README.md", root), "table");
  const listed = tables
    .flatMap(({ rows }) => rows)
    .flatMap(([page, covers]) =>
      tokensIn<Tokens.Link>(page?.text ?? "", "link")
        .filter(({ href }) => isLocal(href) && fileOf(href).endsWith(".md"))
        .map(({ href, text }) => ({ path: fileOf(href), title: text, about: covers?.text ?? "" })),
    );
  const found = [...new Bun.Glob("docs/**/*.md").scanSync(root)].sort().map((path) => {
    const [heading] = tokensIn<Tokens.Heading>(readSource(path, root), "heading");
    return { path, title: heading?.text ?? path, about: "" };
  });
  const overview = { path: "README.md", title: "Overview", about: "What it is, and its limits" };
  const all = [overview, ...listed, ...found];
  return all.filter(({ path }, index) => all.findIndex((other) => other.path === path) === index);
}

/** A page for a file that is no Markdown, or for a folder. */
function pageAbout(path: string, root: string): string {
  const opening = `---\nsearch: false\n---\n\n# ${path}\n\n`;
  if (statSync(join(root, path)).isDirectory()) {
    const names = readdirSync(join(root, path)).sort();
    return opening + names.map((name) => `- [${name}](${posix.basename(path)}/${name})\n`).join("");
  }
  const fence = "`".repeat(6);
  return `${opening}${fence}${posix.extname(path).slice(1)}\n${readSource(path, root)}${fence}\n`;
}

/** Reads the chapters, and all that their links lead to. A link to nothing is an error. */
export function readManual(root = ROOT): Manual {
  const contents = contentsOf(root);
  const pages: Record<string, string> = {};
  const pictures = new Set<string>();
  const paths = new Set(contents.map(({ path }) => path));
  // A set's loop also visits what is added on the way.
  for (const path of paths) {
    const isMarkdown = path.endsWith(".md");
    let text = isMarkdown ? readSource(path, root) : pageAbout(path, root);
    const links = [
      ...tokensIn<Tokens.Link>(text, "link"),
      ...tokensIn<Tokens.Image>(text, "image"),
    ];
    for (const { href } of links.filter((link) => isLocal(link.href))) {
      const target = posix.join(path, "..", fileOf(href));
      if (target.startsWith("..") || !existsSync(join(root, target)))
        throw new Error(`${path} links to ${href}, which is not in the repository.`);
      if (PICTURE.test(target)) {
        pictures.add(target);
        continue;
      }
      paths.add(target);
      if (!target.endsWith(".md")) text = text.replaceAll(`](${href})`, `](${fileOf(href)}.md)`);
    }
    pages[isMarkdown ? path : `${path}.md`] = text;
  }
  const [opening] = tokensIn<Tokens.Paragraph>(readSource("README.md", root), "paragraph");
  return {
    summary: opening?.text.split(/(?<=\.)\s/)[0] ?? "",
    contents,
    pages,
    sources: [...paths].filter((path) => statSync(join(root, path)).isFile()),
    pictures: [...pictures],
  };
}
