import type { CliRenderer, KeyEvent, PasteEvent, Renderable } from "@opentui/core";
import { useRenderer } from "@opentui/solid";
import { onCleanup } from "solid-js";
import { useUnmarkedPastes } from "./bursts";
import { isUncovered } from "./focus";

/** The mounted prompts, oldest first, each with its test of whether it may take a key. One key never answers two. */
const queues = new WeakMap<CliRenderer, Set<() => boolean>>();

export type PromptInput = {
  node(): Renderable | undefined;
  /** Whether keys are meant for this prompt, as far as focus goes. */
  hasFocus(node: Renderable): boolean;
  /** Whether it takes a line of text, and so pastes too. */
  takesText(): boolean;
  /** Takes its keys even while it is covered, so that they reach nothing else. */
  isSecret?(): boolean;
  /** Each gives what to do, or undefined to leave the event to others. */
  onKey(key: KeyEvent): (() => void) | undefined;
  onPaste(paste: PasteEvent): (() => void) | undefined;
};

/** Gives a prompt the keys while it is the oldest one that is in view with nothing over it. */
export function usePromptInput(input: PromptInput): void {
  const renderer = useRenderer();
  const queue = queues.get(renderer) ?? new Set();
  const passes = (test: (node: Renderable) => boolean): boolean => {
    const node = input.node();
    return node !== undefined && input.hasFocus(node) && test(node);
  };
  const isReady = (): boolean =>
    passes((node) => input.isSecret?.() || isUncovered(renderer, node));
  queues.set(renderer, queue.add(isReady));
  const isFirst = (): boolean => queue.values().find((ready) => ready()) === isReady;

  useUnmarkedPastes(() => input.takesText() && passes(() => true));

  function take(event: KeyEvent | PasteEvent, act: (() => void) | undefined): void {
    if (!act) return;
    if (isFirst()) act();
    else if (passes(() => renderer.getSchedulerState().isRendering)) {
      // The engine only records what is on top once a frame is out, and a quick key can come before that.
      const { frameId } = renderer;
      renderer.once("frame", () => renderer.frameId === frameId && isFirst() && act());
    } else return;
    event.stopPropagation();
  }

  const onKey = (key: KeyEvent): void => take(key, input.onKey(key));
  const onPaste = (paste: PasteEvent): void =>
    take(paste, input.takesText() ? input.onPaste(paste) : undefined);
  renderer.keyInput.prependListener("keypress", onKey).prependListener("paste", onPaste);
  onCleanup(() => {
    queue.delete(isReady);
    renderer.keyInput.off("keypress", onKey).off("paste", onPaste);
  });
}
