import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import type { SessionEvent, ToolEvent } from "#model";
import { compareTexts, formatBytes } from "#model";

/** A larger file is not read to be compared. */
const LARGEST_COMPARED = 1024 * 1024;

/** What a request says of a write over a file that is there, and the events that give its call the diff. */
export type Overwrite = { note: string; events: SessionEvent[] };

/** Agents on this machine announce a write as a new file even where it replaces one, so the disk is asked. */
export async function replacementBy(
  { id, tool, input = {} }: ToolEvent,
  folder: string,
): Promise<Overwrite | undefined> {
  const { filePath, content } = input;
  if (tool !== "write" || typeof filePath !== "string" || typeof content !== "string")
    return undefined;
  const path = resolve(folder, filePath);
  const file = await stat(path).catch(() => undefined);
  if (!file?.isFile()) return undefined;
  const note = `This replaces the file that is there (${formatBytes(file.size)}).`;
  if (file.size > LARGEST_COMPARED) return { note, events: [] };
  const before = await readFile(path, "utf8").catch(() => undefined);
  if (before === undefined || before.includes("\0")) return { note, events: [] };
  return {
    note,
    events: [{ type: "tool", id, metadata: { before, diff: compareTexts(before, content, true) } }],
  };
}
