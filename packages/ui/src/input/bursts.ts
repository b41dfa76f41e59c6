import type { TimerHandle } from "@opentui/core";
import { useRenderer } from "@opentui/solid";
import { onCleanup } from "solid-js";
import { SEQUENCE } from "#text";

/** A long paste arrives in pieces, which follow each other within this many milliseconds. */
const LONGEST_GAP = 50;

const MARKER = /\x1b\[20[01]~/;
const TEXT_AFTER_ENTER = /\r[\r\n\t]*\P{Cc}/u;
/** A tab and one letter are two quick keys. */
const TEXT_AFTER_TAB = /.\t\P{Cc}|\t\P{Cc}./su;
const BLANK_LINE_AFTER_TEXT = /\P{Cc}\r\n?\r/u;
const ONLY_TEXT = /^[\P{Cc}\r\n\t]+$/u;
/** A script types a line and its Enter at once. */
const ONE_LINE = /^([^\r\n]*)\r\n?$/;

/** Whether what arrived in one read would send something or leave a text box halfway, if it were taken as keys. */
function looksPasted(arrived: string): boolean {
  if (MARKER.test(arrived)) return false;
  if (TEXT_AFTER_ENTER.test(arrived.replace(SEQUENCE, ""))) return true;
  if (!ONLY_TEXT.test(arrived)) return false;
  return TEXT_AFTER_TAB.test(arrived) || BLANK_LINE_AFTER_TEXT.test(arrived);
}

/**
 * Turns a paste that came without its markers into a paste event, so that its line ends and tabs are not keys.
 * `isWanted` is asked with the first piece.
 */
export function useUnmarkedPastes(isWanted: (arrived: string) => boolean): void {
  const renderer = useRenderer();
  const { clock, keyInput, stdin } = renderer;
  // What draws into the scrollback has no input.
  if (!stdin) return;
  let gathered: string | undefined;
  let timer: TimerHandle | undefined;

  function deliver(): void {
    if (timer !== undefined) clock.clearTimeout(timer);
    const text = gathered;
    gathered = undefined;
    timer = undefined;
    if (!text || renderer.isDestroyed) return;
    const line = ONE_LINE.exec(text)?.[1];
    keyInput.processPaste(Buffer.from(line ?? text));
    if (line !== undefined) stdin.emit("data", Buffer.from("\r"));
  }

  function onData(chunk: Buffer | string): void {
    const arrived = String(chunk);
    const isMore = arrived !== "\r" && (ONLY_TEXT.test(arrived) || looksPasted(arrived));
    if (!isMore) deliver();
    if (gathered === undefined && !(looksPasted(arrived) && isWanted(arrived))) return;
    gathered ??= "";
    if (timer !== undefined) clock.clearTimeout(timer);
    timer = clock.setTimeout(deliver, LONGEST_GAP);
  }

  function gather(sequence: string): boolean {
    // The terminal's own replies may come in the middle of a paste.
    if (gathered === undefined || sequence.startsWith("\x1b")) return false;
    gathered += sequence;
    return true;
  }

  stdin.prependListener("data", onData);
  renderer.prependInputHandler(gather);
  onCleanup(() => {
    stdin.off("data", onData);
    renderer.removeInputHandler(gather);
    queueMicrotask(deliver);
  });
}
