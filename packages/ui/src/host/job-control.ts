import { writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { CliRenderer } from "@opentui/core";

/** Events on the renderer, for whatever else has taken part of the terminal and must let go of it meanwhile. */
export const LENT = "toolglow:lent";
export const RETURNED = "toolglow:returned";

/** In milliseconds. */
const SIGNAL_DELAY = 10;
const BRACKETED_PASTE = "\x1b[?2004h";

/** Ctrl+C in a pager is for the pager, though the terminal tells the whole job. Returns the undo. */
function ignoreInterrupts(): () => void {
  const ignore = (): void => {};
  const listeners = process.rawListeners("SIGINT") as (() => void)[];
  process.on("SIGINT", ignore);
  for (const listener of listeners) process.off("SIGINT", listener);
  return () => {
    for (const listener of listeners) process.on("SIGINT", listener);
    process.off("SIGINT", ignore);
  };
}

/** Inline, the engine keeps what goes to standard output for its next frame. Returns the undo. */
function writeDirectly({ externalOutputMode }: CliRenderer): () => void {
  const { stdout } = process;
  const { write } = stdout;
  if (externalOutputMode === "capture-stdout") stdout.write = Object.getPrototypeOf(stdout).write;
  return () => {
    stdout.write = write;
  };
}

/** Puts the terminal back as the shell had it while `use` runs, and then sets it up and paints it again. */
export async function lendTerminal<Result>(
  renderer: CliRenderer,
  use: () => Result | Promise<Result>,
): Promise<Result> {
  await renderer.suspend();
  renderer.emit(LENT);
  const heedInterrupts = ignoreInterrupts();
  const writeAsBefore = writeDirectly(renderer);
  try {
    return await use();
  } finally {
    // A signal that came while `use` blocked the process has yet to be heard.
    await sleep(SIGNAL_DELAY);
    heedInterrupts();
    if (!renderer.isDestroyed) {
      writeAsBefore();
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
    writeSync(1, BRACKETED_PASTE);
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
