import type { Entry } from "../../../model/src/session";

/** Calls stand close together, and anything else has an empty line on each side. */
export const needsGap = (previous: Entry | undefined, entry: Entry): boolean =>
  previous !== undefined && (entry.kind !== "call" || previous.kind !== "call");
