/** The tutorial, step by step, as its reader follows it. */
import { expect, test } from "bun:test";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../../apps/session/test/support/app";
import { answer, quit, send } from "../../apps/session/test/support/talking";
import { type Block, readBlocks } from "./blocks";
import { ROOT } from "./project";

const PAGE = "docs/tutorial.md";
const SCRIPTED_MODEL = join(import.meta.dir, "tutorial-model.js");
const SQUEEZED = /✓ gzip +notes\.txt • 23\.3 KB to \d+\.\d KB/;

/** The code blocks under the heading of this step. */
export function blocksOfStep(step: number, language: string): Block[] {
  const lines = readFileSync(join(ROOT, PAGE), "utf8").split("\n");
  const headingOf = ({ line }: Block) =>
    lines.slice(0, line).findLast((text) => text.startsWith("## "));
  return readBlocks()
    .filter((block) => block.page === PAGE && block.language === language)
    .filter((block) => headingOf(block)?.startsWith(`## ${step}. `));
}

/** Who follows the tutorial: their project, and the commands that run a program and toolglow. */
export type Reader = {
  folder: string;
  runtime: string;
  toolglow: string[];
  env?: Record<string, string>;
};

/** Saves the files of a step, each under the name in its first comment, and removes the last step's copy. */
function save(step: number, { folder }: Reader): void {
  for (const { code } of blocksOfStep(step, "js")) {
    const [, name] = code.match(/^\/\/ (\S+\.js)$/m);
    writeFileSync(join(folder, name), code);
  }
  rmSync(join(folder, "notes.txt.gz"), { force: true });
}

function start({ runtime, folder, env }: Reader, ...flags: string[]) {
  return inTerminal([runtime, ...flags, "agent.js"], { cwd: folder, env });
}

/** Has the finished agent compress `notes.txt` in `cwd`, and checks the copy. */
export async function squeeze(app: ReturnType<typeof inTerminal>, cwd: string): Promise<void> {
  await send(app, "notes.txt");
  await answer(app, "y");
  await app.shows("I wrote notes.txt.gz.");
  expect(app.text()).toMatch(SQUEEZED);
  const unpacked = Bun.gunzipSync(readFileSync(join(cwd, "notes.txt.gz")));
  expect(Buffer.from(unpacked)).toEqual(readFileSync(join(cwd, "notes.txt")));
  await quit(app);
}

/** Steps 2 to 5, in which the agent is written. Each goes on from the one before. */
export function writingSteps(reader: Reader): void {
  test("2: the agent replies", async () => {
    save(2, reader);
    using app = start(reader);
    await send(app, "notes.txt");
    await app.shows("I cannot squeeze notes.txt yet.");
    await quit(app);
  });

  test("3: the call completes, and then fails", async () => {
    save(3, reader);
    using app = start(reader);
    await send(app, "notes.txt");
    await app.shows("I wrote notes.txt.gz.");
    expect(app.text()).toMatch(/✓ gzip +notes\.txt/);
    await send(app, "notes.txt");
    await app.shows("EEXIST");
    expect(app.text()).toMatch(/✗ gzip +notes\.txt/);
    await quit(app);
  });

  test("4: the preview draws the description", async () => {
    save(4, reader);
    const { toolglow, folder, env } = reader;
    using app = inTerminal([...toolglow, "dev", "look.js"], { cwd: folder, env });
    await app.shows("notes.txt • 23.3 KB to 10.7 KB");
    app.type("q");
    expect(await app.ending()).toEqual({ status: 0, left: [] });
  });

  test("5: the agent asks first, and comes back with its conversation", async () => {
    save(5, reader);
    using first = start(reader);
    await send(first, "notes.txt");
    await answer(first, "n");
    await first.shows("I left it as it is.");
    expect(existsSync(join(reader.folder, "notes.txt.gz"))).toBe(false);
    await quit(first);

    using second = start(reader);
    await second.shows("I left it as it is.");
    expect(second.text()).toMatch(/⊘ gzip +notes\.txt • denied/);
    await squeeze(second, reader.folder);
  });
}

/** Step 7, with a script in the model's place. */
export function modelStep(reader: Reader): void {
  test("7: a model calls the same tool", async () => {
    save(7, reader);
    using app = start(reader, "--import", SCRIPTED_MODEL);
    await squeeze(app, reader.folder);
  });
}
