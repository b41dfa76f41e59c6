import { closeSync, openSync } from "node:fs";
import type { OutputOptions } from "../options";
import type { Feed } from "./feed";

/** Whether there is a terminal to draw on and to take keys from. Standard input may still be a pipe. */
export function hasTerminal(): boolean {
  if (!process.stdout.isTTY || process.env.TERM === "dumb") return false;
  if (process.stdin.isTTY) return true;
  try {
    closeSync(openSync("/dev/tty", "r"));
    return true;
  } catch {
    return false;
  }
}

export const usesScreen = (options: OutputOptions): boolean => !options.plain && !options.json && hasTerminal();

/** Prints a session as text or as events. */
export async function printSession(batches: Feed, options: OutputOptions): Promise<void> {
  if (options.json) await (await import("./json")).printJson(batches);
  else await (await import("./plain")).printPlain(batches, options);
}
