import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CliRenderer } from "@opentui/core";
import { openKeyboard } from "#system";
import { lendTerminal } from "./job-control";

/**
 * The user's editor, and a line for the system's own shell that opens a file in it. The variable may hold arguments
 * and quotes, so a shell reads it, as git's does. The file's name is in the environment, where it needs no quoting.
 */
export function editorCommand(
  platform: NodeJS.Platform,
  environment: NodeJS.ProcessEnv,
): { editor: string; line: string } {
  const isWindows = platform === "win32";
  const editor = environment.VISUAL || environment.EDITOR || (isWindows ? "notepad" : "vi");
  const file = isWindows ? "%TOOLGLOW_FILE%" : "$TOOLGLOW_FILE";
  return { editor, line: `${editor} "${file}"` };
}

function runEditor(text: string): string {
  const { editor, line } = editorCommand(process.platform, process.env);
  const folder = mkdtempSync(join(tmpdir(), "toolglow-"));
  const file = join(folder, "message.md");
  const keys = process.stdin.isTTY ? 0 : openKeyboard();
  try {
    writeFileSync(file, text);
    const { status } = spawnSync(line, {
      shell: true,
      env: { ...process.env, TOOLGLOW_FILE: file },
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
