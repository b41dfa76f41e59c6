import { asList, asText } from "#text";
import type { Call } from "../call";
import { metadataOf } from "../call";
import { saysNotFound } from "../text/verdict";
import { wasMade } from "./edits";
import type { KnownFile } from "./known-file";

const NUMBERED_LINE = /^ *(\d+)(?:→|\t|\| ?|: ?)(.*)/gm;

/** The files that a call has read or tried to, with a read tool or a command. */
export function pathsRead(call: Call): string[] {
  if (call.tool === "read") return [asText(call.state.input.filePath)];
  return asList(metadataOf(call).reads).map((path) => asText(path));
}

/** Notes what a read showed of a file. */
export function applyRead(file: KnownFile, call: Call): void {
  const { state } = call;
  if (state.status === "error" && call.tool === "read" && saysNotFound(state.error))
    file.lastRead = null;
  if (state.status !== "completed" || wasMade(call) === false) return;
  file.isSeen = true;
  file.lastRead = metadataOf(call).whole === true ? state.output : undefined;
  if (call.tool !== "read" || file.lastRead !== undefined) return;
  for (const [, number, text = ""] of state.output.matchAll(NUMBERED_LINE))
    file.hint(Number(number) - 1, text);
}
