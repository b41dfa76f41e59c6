import { spawnSync } from "node:child_process";
import type { CliRenderer } from "@opentui/core";

/** In milliseconds. */
const PATIENCE = 1000;

/** The programs that may reach the clipboard of the desktop that the user sits at. */
function clipboardTools({
  SSH_CONNECTION,
  WAYLAND_DISPLAY,
  DISPLAY,
  WSL_DISTRO_NAME,
}: NodeJS.ProcessEnv): string[] {
  const tools = [
    WAYLAND_DISPLAY && "wl-copy",
    DISPLAY && "xclip -selection clipboard",
    DISPLAY && "xsel --clipboard --input",
    !SSH_CONNECTION && process.platform === "darwin" && "pbcopy",
    !SSH_CONNECTION && WSL_DISTRO_NAME && "clip.exe",
  ];
  return tools.filter((tool): tool is string => Boolean(tool));
}

function pipeTo(command: string, input: string): boolean {
  const [program = "", ...parameters] = command.split(" ");
  return (
    spawnSync(program, parameters, {
      input,
      stdio: ["pipe", "ignore", "ignore"],
      timeout: PATIENCE,
    }).status === 0
  );
}

/** A terminal never says whether it took a copy, so only a program that succeeded counts as `copied`. */
export type CopyOutcome = "copied" | "copied to tmux's buffer" | "sent to the terminal to copy";

/** Copies a text, and says what is known of where it went. Undefined where it went nowhere. */
export function copyText(renderer: CliRenderer, text: string): CopyOutcome | undefined {
  const pipeToAny = (commands: readonly string[]): boolean =>
    process.stdout.isTTY && commands.some((command) => pipeTo(command, text));
  const isOnDesktop = pipeToAny(clipboardTools(process.env));
  // By default, tmux drops a program's request to copy, and says nothing.
  if (process.env.TMUX && process.stdout.isTTY) {
    const isBuffered = pipeToAny(["tmux load-buffer -w -", "tmux load-buffer -"]);
    if (isOnDesktop) return "copied";
    return isBuffered ? "copied to tmux's buffer" : undefined;
  }
  const isSent = renderer.copyToClipboardOSC52(text);
  if (isOnDesktop) return "copied";
  return isSent ? "sent to the terminal to copy" : undefined;
}
