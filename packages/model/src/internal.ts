// What the other packages share. None of it is promised to anyone else.

export { isWrapper, listedCall, listedParent, metadataOf } from "./call";
export type { DiffFile, DiffLine } from "./diff/parse";
export { EVENT_VERSION, NO_OPTION, rejectionAmong } from "./events";
export { isAtWork, isTrouble, opencodeReason, TROUBLES } from "./outcome";
export { Pacing } from "./pacing";
export { OPTION_KINDS, parseEvent } from "./parse-event";
export { durationOf, failedExit, isFinished } from "./state";
export { boundCharacters, cleanText, escapePattern, INVISIBLE, oneLine, SEQUENCE } from "./text/controls";
export { trueState } from "./true-state";
export { costText, tokensText } from "./usage";
export { asId, asInput, asString, groupBy, isFields, oneOf, parseJson } from "./values";
