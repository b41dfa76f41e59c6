import { execFile } from "node:child_process";
import { readdir } from "node:fs/promises";
import { promisify } from "node:util";

const MOST_FILES = 50_000;

async function walk(): Promise<string[]> {
  const files: string[] = [];
  const folders = [""];
  for (const folder of folders) {
    if (files.length + folders.length > MOST_FILES) break;
    for (const entry of await readdir(folder || ".", { withFileTypes: true }).catch(() => [])) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`);
      else files.push(folder + entry.name);
    }
  }
  return files;
}

/** The files under the current folder, without those that git ignores. */
export async function projectFiles(): Promise<string[]> {
  // A stranger's repository can name a program for git to run as its file monitor.
  const parameters = [
    "-c",
    "core.fsmonitor=false",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ];
  return promisify(execFile)("git", parameters, { maxBuffer: 64 * 1024 * 1024 }).then(
    ({ stdout }) => stdout.split("\0").filter(Boolean),
    walk,
  );
}
