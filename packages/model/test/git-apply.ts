import { existsSync, readFileSync } from "node:fs";
import type { Scratch } from "../../../apps/session/test/support/scratch";

/** Has git apply a patch to these files, and gives the function that reads one afterwards. Null stands for no file. */
export function gitApply(
  { folder, path, write }: Scratch,
  patch: string,
  files: Record<string, string>,
  flags: string[] = [],
): (name: string) => string | null {
  for (const [name, text] of Object.entries(files)) write(name, text);
  const { stderr, success } = Bun.spawnSync(
    ["git", "apply", "--allow-empty", "--whitespace=nowarn", ...flags],
    { cwd: folder, stdin: Buffer.from(patch) },
  );
  if (!success) throw new Error(`${stderr}\n${patch}`);
  return (name) => (existsSync(path(name)) ? readFileSync(path(name), "utf8") : null);
}
