import type { CliRenderer, KeyEvent } from "@opentui/core";

/** The same key again within this many milliseconds is one that is held or has bounced. */
const REPEAT_TIME = 300;

const lastKeys = new WeakMap<CliRenderer, { name: string; at: number }>();

/** Few terminals say that a key repeats, and a repeat would answer the next request unseen. */
export function isHeld(renderer: CliRenderer, { name, repeated }: KeyEvent): boolean {
  const last = lastKeys.get(renderer);
  const at = renderer.clock.now();
  lastKeys.set(renderer, { name, at });
  return repeated === true || (last?.name === name && at > last.at && at - last.at < REPEAT_TIME);
}
