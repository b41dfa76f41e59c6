// What the other packages share. None of it is promised to anyone else.

export { base64Size } from "./attachments";
export { BadArgument } from "./bad-argument";
export { CallRecord, isWrapper, listedCall, listedParent, metadataOf, toolActedAs } from "./call";
export type { DiffSource } from "./changes/edits";
export { DIFF_SIGNS, remarkOn, UNSEEN_CHANGES } from "./changes/patch";
export { absolutePath, pathWithin } from "./changes/paths";
export type { DiffFile, DiffLine } from "./diff/parse";
export { parseExactDiff } from "./diff/parse";

export { DEFAULT_OPTIONS, EVENT_VERSION, NO_OPTION, rejectionAmong, WITHDRAWN } from "./events";
export { flowAt } from "./flow";

export { isAtWork, isTrouble, opencodeReason, TROUBLES } from "./outcome";
export { Pacing } from "./pacing";
export { OPTION_KINDS, parseEvent } from "./parse-event";
export { createRoomySession, flowOf, isGrowing } from "./session";
export { callInProgress, roughly, standingText } from "./standing";
export { durationOf, failedExit, isFinished } from "./state";
export {
  boundCharacters,
  cleanText,
  escapePattern,
  INVISIBLE,
  oneLine,
  SEQUENCE,
} from "./text/controls";
export { TRAFFIC_STEP, type Traffic, withTraffic } from "./traffic";
export { trueState } from "./true-state";
export { callsIn, turnNumbered, turnOf } from "./turns";
export { costText, shortCount, shortTokensText, tokensText } from "./usage";
export { asId, asInput, asString, groupBy, isFields, oneOf, parseJson, plainJson } from "./values";
