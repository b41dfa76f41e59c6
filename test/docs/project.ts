import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ENTRY_POINTS } from "../../scripts/package/manifest";
import { compilerOptions } from "../../tsconfig.json";

export const ROOT = join(import.meta.dir, "../..");

export type Files = Readonly<Record<string, string>>;

/** Makes a user's project with these files, and gives its folder. Each kind has "toolglow" from somewhere else. */
export type MakeProject = (files: Files) => Promise<string>;

/** Writes the files, and the settings that the manual asks for. TypeScript checks those that are its own. */
export function writeProject(folder: string, files: Files, paths?: object): void {
  const all = {
    ...files,
    "package.json": '{ "type": "module" }',
    "bunfig.toml": '[test]\npreload = ["@opentui/solid/preload"]\n',
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...compilerOptions, moduleDetection: "force", paths },
      files: Object.keys(files).filter((name) => /\.tsx?$/.test(name)),
    }),
  };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Makes `folder` a project in which "toolglow" is this checkout. */
export function writeSourceProject(folder: string, files: Files): string {
  const paths = ENTRY_POINTS.map(({ subpath, file }) => [
    join("toolglow", subpath),
    [join(ROOT, file)],
  ]);
  writeProject(folder, files, Object.fromEntries(paths));
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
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
