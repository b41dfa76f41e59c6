// All of toolglow that runs inside an agent, as one bundle. A user's plugin gets it in place of `toolglow`.
export * from "#model";
export * from "#render";
export { registerExported } from "#render/internal";
export { ClaudeScreen, claudeLook } from "./claude/screen";
export { drawMovingCall } from "./claude/tree";
export { drawInPi } from "./pi/extension";
