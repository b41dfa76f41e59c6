import { setTimeout as sleep } from "node:timers/promises";
import type { CliRenderer } from "@opentui/core";

/** Events on the renderer, for whatever else has taken part of the terminal and must let go of it meanwhile. */
export const LENT = "toolglow:lent";
export const RETURNED = "toolglow:returned";

const BRACKETED_PASTE = "\x1b[?2004h";

/** Puts the terminal back as the shell had it while `use` runs, and then sets it up and paints it again. */
export async function lendTerminal<Result>(
  renderer: CliRenderer,
  use: () => Result | Promise<Result>,
): Promise<Result> {
  await renderer.suspend();
  renderer.emit(LENT);
  try {
    return await use();
  } finally {
    if (!renderer.isDestroyed) {
      await renderer.resume();
      renderer.emit(RETURNED);
    }
  }
}

async function stopJob(): Promise<void> {
  // The whole job stops, as a terminal's own Ctrl+Z would have it, and goes on from here after `fg`.
  process.kill(0, "SIGTSTP");
  await sleep(50);
}

/** What Ctrl+L and Ctrl+Z do. */
export type JobControl = { repaint(): void; suspend(): void };

/** Gives the terminal back when the process is told to stop, and takes it again when it goes on. */
export function controlJob(renderer: CliRenderer, onError: (error: unknown) => void): JobControl {
  const hasJobs = process.platform !== "win32";
  let isBusy = false;

  function lendTo(use: () => unknown): void {
    if (isBusy) return;
    isBusy = true;
    lendTerminal(renderer, use).catch(onError);
  }
  // The engine sends only the cells that have changed, except after a pause.
  const repaint = (): void => lendTo(() => {});
  const suspend = (): void => void (hasJobs && lendTo(stopJob));

  /** SIGSTOP cannot be caught, so going on is all that tells that the shell has had the terminal. */
  function recover(): void {
    if (renderer.screenMode !== "split-footer") {
      repaint();
      return;
    }
    // A repaint would erase the footer where it was, and what the shell printed with it.
    renderer.emit(LENT);
    renderer.stdin.setRawMode(false);
    renderer.stdin.setRawMode(true);
    process.stdout.write(BRACKETED_PASTE);
    renderer.emit(RETURNED);
  }

  function listen(): void {
    isBusy = false;
    if (hasJobs) process.on("SIGTSTP", suspend).on("SIGCONT", recover);
  }
  function stopListening(): void {
    isBusy = true;
    process.off("SIGTSTP", suspend).off("SIGCONT", recover);
  }
  listen();
  renderer.on(LENT, stopListening).on(RETURNED, listen).once("destroy", stopListening);
  return { repaint, suspend };
}
