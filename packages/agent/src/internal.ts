// What the command needs beyond `runAgent`. None of it is promised to anyone else.

export { OWN_JSX, solidPlugin } from "./compile/solid";
export type { CommandOptions } from "./run-agent";
export { hasColor, hasTerminal, isPiped } from "./terminal";
