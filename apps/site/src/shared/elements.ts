// The two elements of `toolglow/web`, with the contrast that a web page needs.
import { ToolglowCall } from "#web/call-element";
import type { Picture } from "#web/rows-element";
import { ToolglowTranscript } from "#web/transcript-element";
import { legible } from "./legible";

class LegibleCall extends ToolglowCall {
  protected override picture(width: number, now: number): Picture {
    return legible(super.picture(width, now));
  }
}

class LegibleTranscript extends ToolglowTranscript {
  protected override picture(width: number, now: number): Picture {
    return legible(super.picture(width, now));
  }
}

// The build loads this module too, and has no elements.
globalThis.customElements?.define("toolglow-call", LegibleCall);
globalThis.customElements?.define("toolglow-transcript", LegibleTranscript);
