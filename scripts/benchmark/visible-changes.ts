import { PersistentTerminal } from "ghostty-opentui";
import { COLUMNS, type Recording, ROWS } from "./scene";

/** Plays a recording in a terminal emulator, and counts the frames after which any cell's text or colour differs. */
export function countVisibleChanges({ before, frames }: Recording): number {
  const terminal = new PersistentTerminal({ cols: COLUMNS, rows: ROWS });
  const screenAfter = (output: string): string => {
    terminal.feed(Buffer.from(output, "latin1").toString().replaceAll("\n", "\r\n"));
    const offset = Math.max(0, terminal.getJson({ limit: 1 }).totalLines - ROWS);
    return JSON.stringify(terminal.getJson({ offset, limit: ROWS }).lines);
  };
  let shown = screenAfter(before);
  let changes = 0;
  for (const frame of frames) {
    const next = screenAfter(frame);
    if (next !== shown) changes += 1;
    shown = next;
  }
  terminal.destroy();
  return changes;
}
