// Where and as what a session lists its entries.
import type { Call, Entry, SessionState } from "#model";
import { isWrapper, metadataOf } from "#model/internal";

/** The call that this one is listed under. */
export const listedParent = ({ parent }: Call): Call | undefined =>
  parent && isWrapper(parent) ? parent.parent : parent;

/** A call's tool or, for a command that only looks around, the tool that does the same. */
export function toolActedAs(call: Call): string {
  const actsAs = call.tool === "bash" ? metadataOf(call).actsAs : undefined;
  return typeof actsAs === "string" ? actsAs : call.tool;
}

/** Whether more of this message may come. */
export const isGrowing = ({ entries, ended }: SessionState, entry: Entry): boolean =>
  entry.kind === "text" && !ended && entries.at(-1) === entry;
