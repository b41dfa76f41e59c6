// What a format's reader is written with.
export * from "./define";
export * from "./diff";
export * from "./input-stream";
export * from "./ledger";
export * from "./mcp";
export * from "./result";
export * from "./rewind";
export * from "./shell";
export * from "./tags";
export * from "./text-stream";
export * from "./tools";
export * from "./values";
