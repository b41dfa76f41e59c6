import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ENTRY_POINTS } from "../../scripts/package/manifest";
import { compilerOptions } from "../../tsconfig.json";

export const ROOT = join(import.meta.dir, "../..");

/** Makes `folder` a project with these files, in which "toolglow" is this checkout. */
export function writeProject(folder: string, files: Readonly<Record<string, string>>): void {
  const paths = ENTRY_POINTS.map(({ subpath, file }) => [
    join("toolglow", subpath),
    [join(ROOT, file)],
  ]);
  const all = {
    ...files,
    "bunfig.toml": '[test]\npreload = ["@opentui/solid/preload"]\n',
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        ...compilerOptions,
        moduleDetection: "force",
        paths: Object.fromEntries(paths),
      },
      files: Object.keys(files),
    }),
  };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
}

export type Run = { status: number; stdout: string; stderr: string };

export async function runBun(folder: string, args: readonly string[], stdin = ""): Promise<Run> {
  const child = Bun.spawn([process.execPath, ...args], {
    cwd: folder,
    stdin: new Blob([stdin]),
    stderr: "pipe",
    timeout: 100_000,
    env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: "0" },
  });
  const [status, stdout, stderr] = await Promise.all([
    child.exited,
    child.stdout.text(),
    child.stderr.text(),
  ]);
  return { status, stdout, stderr };
}

/** What a run printed, where it failed. */
export const failureOf = ({ status, stdout, stderr }: Run): string =>
  status === 0 ? "" : `exit ${status}\n${stdout}${stderr}`;

export const typeErrors = async (folder: string): Promise<string> =>
  failureOf(await runBun(folder, [join(ROOT, "node_modules/.bin/tsc")]));
