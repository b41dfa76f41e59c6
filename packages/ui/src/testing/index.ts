export { easings } from "../render/motion/easings";
export { type Answerer, createAnswerer } from "./answerer";
export { checkRenderer } from "./check-renderer";
export type { CallFrame, FrameSpan } from "./frame";
export {
  type CallOptions,
  type MountedCall,
  mountCall,
  renderCall,
  renderLanding,
} from "./mount-call";
export { completed, failed, pending, running } from "./states";
export { renderThinking, type ThinkingOptions } from "./thinking";
