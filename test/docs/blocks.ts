import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./project";

export type Block = { page: string; line: number; language: string; code: string };

const PAGES = ["README.md", "docs/*.md", "skills/*/SKILL.md"];

export function readBlocks(): Block[] {
  return PAGES.flatMap((pattern) => [...new Bun.Glob(pattern).scanSync(ROOT)].sort()).flatMap(
    (page) => {
      const text = readFileSync(join(ROOT, page), "utf8");
      return Array.from(text.matchAll(/^( *)```(\w*).*\n([\s\S]*?)^\1```$/gm), (match) => ({
        page,
        line: text.slice(0, match.index).split("\n").length,
        language: match[2] ?? "",
        code: match[3] ?? "",
      }));
    },
  );
}

/** The programs of a released manual, which has a folder for each page. */
export function releasedBlocks(folder: string): Block[] {
  return [...new Bun.Glob("*/*.txt").scanSync(folder)].sort().map((file, line) => ({
    page: file.split("/")[0] ?? "",
    line,
    language: file.split(".").at(-2) ?? "",
    code: readFileSync(join(folder, file), "utf8"),
  }));
}

export const isTest = ({ code }: Block): boolean => code.includes('"bun:test"');

/** A block that starts with `// name.tsx` has that name, and the other blocks of its page may import it. */
export function fileOf(block: Block): string {
  const named = /^\s*\/\/ ([\w.-]+\.tsx?)\n/.exec(block.code)?.[1];
  const name = named ?? `line-${block.line}${isTest(block) ? ".test" : ""}.${block.language}`;
  return `${block.page.replace(/\W/g, "-")}/${name}`;
}
