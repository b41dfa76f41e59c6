// Gives Node 20 and 22 the standard functions that they lack, and that this package and OpenTUI call.
// `RegExp.escape` is the latest of them, so a runtime that has it is left as it is.
if (!Object.hasOwn(RegExp, "escape")) require("./polyfills");

export {};
