import { expect, test } from "bun:test";
import { join } from "node:path";
import { TERMINAL } from "./support/terminal";

const PROGRAM = join(import.meta.dir, "fixtures/own-renderer.tsx");

/** All that the program writes to a real terminal. */
async function outputWith(env) {
  const chunks = [];
  const closed = Promise.withResolvers();
  const child = Bun.spawn([process.execPath, "--preload=@opentui/solid/preload", PROGRAM], {
    cwd: import.meta.dir,
    env: { PATH: process.env.PATH, ...TERMINAL, ...env },
    terminal: { cols: 80, rows: 24, data: (_, bytes) => chunks.push(bytes), exit: closed.resolve },
  });
  expect(await child.exited).toBe(0);
  await closed.promise;
  return Buffer.concat(chunks).toString();
}

test("createTerminalRenderer draws in colour, and in none under NO_COLOR", async () => {
  const [full, none] = await Promise.all([outputWith({}), outputWith({ NO_COLOR: "1" })]);
  expect(full).toContain("38;2;255;85;85");
  expect(none).toContain("an author's own screen");
  expect(none).not.toContain("38;2;");
}, 60_000);
