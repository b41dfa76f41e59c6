import type { CliRenderer, KeyEvent } from "@opentui/core";
import { SEQUENCE } from "#text";
import { typedText } from "./layouts";

/** A letter within this many milliseconds of other typing is part of that typing. */
const TYPING_PAUSE = 1000;

type Typing = {
  /** Whether the key that is being handled was pasted, or follows other typing. */
  isUnderWay(): boolean;
  /** The key that was last meant as an answer. It is no typing, even where no prompt could take it. */
  answer?: KeyEvent;
};

export const isPrintable = (key: KeyEvent): boolean => typedText(key) !== "";

const watched = new WeakMap<CliRenderer, Typing>();

/** Watches a renderer's keys from now on. Call it before a request can appear, as earlier typing counts too. */
export function typingOf(renderer: CliRenderer): Typing {
  const known = watched.get(renderer);
  if (known) return known;
  let isPasted = false;
  let typedAt = Number.NEGATIVE_INFINITY;
  // With no bracketed paste, pasted text is told from keys only by arriving all at once.
  const onData = (chunk: Buffer | string): void => {
    isPasted = /[^\p{Cc}].|.[^\p{Cc}]/su.test(String(chunk).slice(0, 256).replace(SEQUENCE, ""));
  };
  const typing: Typing = {
    isUnderWay: () => isPasted || renderer.clock.now() - typedAt < TYPING_PAUSE,
  };
  watched.set(renderer, typing);
  // What draws into the scrollback has no input.
  if (!renderer.stdin) return typing;
  renderer.stdin.prependListener("data", onData);
  renderer.once("destroy", () => renderer.stdin.off("data", onData));
  const note = (): void => {
    typedAt = renderer.clock.now();
  };
  // Prompts put themselves before this, and stop the keys that they take.
  renderer.keyInput.on("keypress", (key) => {
    const isText =
      key.name === "space" ? typing.isUnderWay() : isPrintable(key) || key.name === "backspace";
    if (isText && key !== typing.answer) note();
  });
  renderer.keyInput.on("paste", note);
  return typing;
}
