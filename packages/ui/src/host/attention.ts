import { writeSync } from "node:fs";
import type { CliRenderer } from "@opentui/core";
import { useRenderer } from "@opentui/solid";
import { createEffect, onCleanup, untrack } from "solid-js";
import { oneLine } from "#text";
import { terminalOf } from "./terminal";

/** Rings, and asks the desktop to say this. */
export function ring(renderer: CliRenderer, title: string, message: string): void {
  // Past the engine, which has no bell, and in inline mode would take one for a line of output.
  if (process.stdout.isTTY) writeSync(1, "\x07");
  renderer.triggerNotification(oneLine(message).slice(0, 200), oneLine(title).slice(0, 80));
}

/** Gives a function that calls the user back to a terminal that is unfocused. The window's title says why until they come. */
export function createAttention(title: () => string): (message: string) => void {
  const renderer = useRenderer();
  const { isBlurred } = terminalOf(renderer);
  let isCalling = false;
  const stop = (): void => {
    if (isCalling && !renderer.isDestroyed) renderer.setTerminalTitle(oneLine(title()));
    isCalling = false;
  };
  createEffect(() => isBlurred() || stop());
  onCleanup(stop);
  return (message) => {
    if (!untrack(isBlurred)) return;
    isCalling = true;
    ring(renderer, title(), message);
    renderer.setTerminalTitle(oneLine(`${message} - ${title()}`).slice(0, 200));
  };
}
