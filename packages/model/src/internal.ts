// What the other packages share. None of it is promised to anyone else.

export { BadArgument } from "./bad-argument";
export { CallRecord, isWrapper, listedCall, metadataOf } from "./call";
export type { DiffSource } from "./changes/edits";
export { DIFF_SIGNS, remarkOn, UNSEEN_CHANGES } from "./changes/patch";
export { absolutePath, pathWithin } from "./changes/paths";
export type { DiffFile, DiffLine } from "./diff/parse";
export { parseExactDiff } from "./diff/parse";

export { DEFAULT_OPTIONS, NO_OPTION, rejectionAmong, WITHDRAWN } from "./events";

export { opencodeReason, TROUBLES } from "./outcome";
export { Pacing } from "./pacing";
export { OPTION_KINDS } from "./parse-event";
export { createRoomySession, flowOf } from "./session";
export { failedExit } from "./state";
export { TRAFFIC_STEP, type Traffic, withTraffic } from "./traffic";
export { turnNumbered } from "./turns";
export { costText, shortCount, shortTokensText, tokensText } from "./usage";
