import { afterAll } from "bun:test";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { PATIENCE } from "./patience";

export const jsonLines = (...records: unknown[]): string =>
  records.map((record) => `${JSON.stringify(record)}\n`).join("");

export type Scratch = {
  folder: string;
  path(name: string): string;
  write(name: string, content: string | Uint8Array): string;
};

/** Call at the top of a test file. The function it returns makes empty folders, which go when the file's tests end. */
export function scratchFolders(): () => Scratch {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "toolglow-")));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return () => {
    const folder = mkdtempSync(join(root, "case-"));
    const path = (name: string): string => join(folder, name);
    const write = (name: string, content: string | Uint8Array): string => {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
      return path(name);
    };
    return { folder, path, write };
  };
}

/** Waits for something that another process or a watcher brings about. */
export async function eventually(condition: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE;
  while (!condition()) {
    if (Date.now() > deadline) throw new Error(`Never true: ${condition}`);
    await Bun.sleep(5);
  }
}
