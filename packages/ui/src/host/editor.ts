import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CliRenderer } from "@opentui/core";
import { lendTerminal } from "./job-control";

function runEditor(text: string): string {
  const editor = process.env.VISUAL || process.env.EDITOR || "vi";
  const folder = mkdtempSync(join(tmpdir(), "toolglow-"));
  const file = join(folder, "message.md");
  const keys = process.stdin.isTTY ? 0 : openSync("/dev/tty", "r");
  try {
    writeFileSync(file, text);
    // The variable may hold arguments, so a shell reads it, as git's does.
    const { status } = spawnSync("sh", ["-c", `${editor} "$1"`, "sh", file], {
      stdio: [keys, "inherit", "inherit"],
    });
    if (status !== 0)
      throw new Error(
        `${editor} ${status === 127 ? "was not found" : "failed"}. The message is as it was.`,
      );
    return readFileSync(file, "utf8").replace(/\r?\n$/, "");
  } finally {
    if (keys !== 0) closeSync(keys);
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Lets the user edit a text in their own editor. Throws where that editor fails. */
export const editOutside = (renderer: CliRenderer, text: string): Promise<string> =>
  lendTerminal(renderer, () => runEditor(text));
