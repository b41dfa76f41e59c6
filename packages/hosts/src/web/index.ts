// `toolglow/web`: importing it defines the two elements.

import { ToolglowCall } from "./call-element";
import { ToolglowTranscript } from "./transcript-element";

export { ToolglowCall, ToolglowTranscript };

declare global {
  interface HTMLElementTagNameMap {
    "toolglow-call": ToolglowCall;
    "toolglow-transcript": ToolglowTranscript;
  }
}

const ELEMENTS = { "toolglow-call": ToolglowCall, "toolglow-transcript": ToolglowTranscript };

for (const [name, element] of Object.entries(ELEMENTS)) {
  // A server has no registry, and a page may load two copies of this module.
  if (globalThis.customElements && !customElements.get(name)) customElements.define(name, element);
}
