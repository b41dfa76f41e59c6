// The mappings that run inside an agent's own screen. They load none of the other formats, and nothing of Node.
export { ClaudeCalls } from "./formats/claude/calls";
export { describeBlock } from "./formats/claude/tools";
export { piStream } from "./formats/pi";
export { contentText } from "./formats/shared/values";
