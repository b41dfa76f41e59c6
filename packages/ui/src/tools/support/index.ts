/** What the built-in tools share to read a model's input, which may hold anything, and to lay out their own results. */
export { formatBytes, formatCount, formatNumber } from "../../../../model/src/format";
export { countLines } from "../../../../model/src/live-output";
export { asFields, asList, asNumber, asText } from "../../../../model/src/values";
export { compareTexts } from "../../diff/compare";
export { countChanges, parseDiff } from "../../diff/parse";
export { tellingArgument } from "../../registry/describe";
export { visibleText } from "../../text/terminal-text";
export { CommandBody } from "./command-body";
export { Links } from "./links";
export { Matches, parseMatches } from "./matches";
export { countListed, listedPaths, PathTree } from "./path-tree";
export { commandText, fitsHeader, searchSubject } from "./subjects";
