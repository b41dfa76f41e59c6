import { cpSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";

const ROOT = join(import.meta.dir, "../..");

export const BUN = process.execPath;

export const NPM_INSTALL = ["npm", "install", "--ignore-scripts", "--no-audit", "--prefer-offline"];

/** Runs a command that has to succeed, and gives all that it printed. */
export async function succeed(
  command: string[],
  cwd: string,
  { input = "", env = {} }: { input?: string; env?: Record<string, string> } = {},
): Promise<string> {
  const child = Bun.spawn(command, {
    cwd,
    env: { ...process.env, ...env },
    stdin: Buffer.from(input),
    stderr: "pipe",
  });
  const [stdout, stderr, status] = await Promise.all([
    child.stdout.text(),
    child.stderr.text(),
    child.exited,
  ]);
  if (status !== 0)
    throw new Error(`${command.join(" ")} exited with ${status}:\n${stdout}${stderr}`);
  return stdout + stderr;
}

/** The work tree as a repository of its own. Packing rewrites package.json, so it never happens in the real one. */
export async function cloneWorkTree(folder: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const listed = await succeed(
    ["git", "ls-files", "--cached", "--others", "--exclude-standard", "-z"],
    ROOT,
  );
  for (const file of listed.split("\0").filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(folder, file));
  }
  const git = [
    "git",
    "-c",
    "user.name=Trial",
    "-c",
    "user.email=trial@example.com",
    "-c",
    "commit.gpgsign=false",
  ];
  for (const step of [["init"], ["add", "."], ["commit", "-m", "Trial"]])
    await succeed([...git, ...step], folder);
}
