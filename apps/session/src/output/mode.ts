import { hasTerminal } from "#agent/internal";
import type { OutputOptions } from "../options";
import type { Feed, FeedPrinter } from "./feed";

export const usesScreen = (options: OutputOptions): boolean =>
  !options.plain && !options.json && hasTerminal();

export const openPrinter = async (options: OutputOptions): Promise<FeedPrinter> =>
  options.json
    ? (await import("./json-events")).jsonPrinter()
    : (await import("./plain")).textPrinter(options);

/** Prints a session as text or as events. */
export async function printSession(batches: Feed, options: OutputOptions): Promise<void> {
  const printer = await openPrinter(options);
  try {
    for await (const batch of batches) await printer.write(batch);
  } finally {
    await printer.finish?.();
  }
}
