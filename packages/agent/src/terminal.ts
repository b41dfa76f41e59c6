import { closeSync, fstatSync } from "node:fs";
import { openKeyboard } from "#system";

/** Whether there is a terminal to draw on and to take keys from. Standard input may still be a pipe. */
export function hasTerminal(): boolean {
  if (!process.stdout.isTTY || process.env.TERM === "dumb") return false;
  if (process.stdin.isTTY) return true;
  try {
    closeSync(openKeyboard());
    return true;
  } catch {
    return false;
  }
}

/** Standard input counts where something is connected to it: not a terminal, and not the null device. */
export const isPiped = (): boolean => !fstatSync(0).isCharacterDevice();

export const hasColor = (): boolean =>
  process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
