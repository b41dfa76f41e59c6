import { decodePasteBytes, type KeyEvent, type PasteEvent } from "@opentui/core";
import { useRenderer } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createSignal, onCleanup } from "solid-js";
import { shownLine } from "../render/call/request";
import type { Row } from "../render/text/row";
import { cutRow, muted } from "../render/text/row";
import { wrapRow } from "../render/text/wrap";
import type { Glyphs } from "../render/theme/glyphs";
import { lastKeystroke } from "./erasing";
import type { KeyAction } from "./keymap";
import { keyName } from "./keymap";
import { isPrintable } from "./typing";
import { useKeymap } from "./use-keys";

/** The part of an editor that a prompt needs. OpenTUI's `<textarea>` and `<input>` both fit. */
export type MessageBox = {
  readonly plainText: string;
  readonly focused: boolean;
  setText(text: string): void;
};

/** Keys within this many milliseconds of a request's first frame were on their way before it could be read. */
const REACTION_TIME = 250;

export type AnswerLineOptions = {
  /** The indexes of the options that can be picked while the line holds this. */
  offered(line: string): readonly number[];
  /** Whether typing narrows the options, so that one which is left alone is picked. */
  narrows?(): boolean;
  messageBox(): MessageBox | undefined;
  /** Whether this line would pick an option. */
  isShortcut(line: string): boolean;
  onConfirm(index: number): void;
  onLine(line: string): void;
  /** With it, Space is for the option that the arrows picked. */
  onMark?(index: number): void;
};

export type AnswerLine = {
  picked: Accessor<number | undefined>;
  offered: Accessor<readonly number[]>;
  /** What has been typed. */
  line: Accessor<string>;
  /** The first click on an option picks it, and the second confirms it. */
  click(index: number): void;
  onKey(key: KeyEvent): (() => void) | undefined;
  onPaste(paste: PasteEvent): (() => void) | undefined;
};

/** Says whether a key has come too soon to be meant for what was mounted here. */
function createHaste(): () => boolean {
  const renderer = useRenderer();
  const { clock } = renderer;
  let shownAt: number | undefined;
  const note = (): void => {
    shownAt = clock.now();
  };
  renderer.once("frame", note);
  onCleanup(() => renderer.off("frame", note));
  // On a manual clock that stands still, no key would ever be late enough.
  return () =>
    shownAt === undefined || (clock.now() > shownAt && clock.now() - shownAt < REACTION_TIME);
}

/** What has been typed, where the prompt keeps the line itself, or else how to answer. */
export function answerRows(
  ownLine: string | undefined,
  how: string,
  width: number,
  glyphs: Glyphs,
): Row[] {
  const lead: Row = ownLine === undefined ? [] : [{ text: `${glyphs.prompt} `, color: "accent" }];
  if (!ownLine) return [cutRow([...lead, muted(how)], width, glyphs.ellipsis)];
  return wrapRow([...lead, { text: shownLine(ownLine) }], width).slice(-3);
}

type Action = (() => void) | undefined;

/** The answer to a request: an option that is picked and then confirmed, or a line of text and then Enter. */
export function createAnswerLine(options: AnswerLineOptions): AnswerLine {
  const isHasty = createHaste();
  const keymap = useKeymap();
  const [pick, setPick] = createSignal<{ index: number; line: string }>();
  const [text, setText] = createSignal("");
  const [trackBox, announceBox] = createSignal(undefined, { equals: false });

  function line(): string {
    trackBox();
    return options.messageBox()?.plainText ?? text();
  }
  /** Whether the line was begun before the request could be read, which makes it a message whatever it says. */
  let isEarly = line() !== "";
  const offered = (): readonly number[] => options.offered(line());
  /** What the arrows or a click picked holds only for the line as it was then. */
  const pickedByHand = (): number | undefined =>
    pick()?.line === line() ? pick()?.index : undefined;
  const pickByHand = (index: number | undefined): void =>
    void setPick(index === undefined ? undefined : { index, line: line() });

  function picked(): number | undefined {
    const isAlone = line() !== "" && !isEarly && options.narrows?.() && offered().length === 1;
    return isAlone ? offered()[0] : pickedByHand();
  }

  function clear(): void {
    options.messageBox()?.setText("");
    setText("");
    announceBox();
  }

  function confirm(index: number): void {
    if (options.narrows?.() && !isEarly) clear();
    options.onConfirm(index);
  }

  function submit(): Action {
    const typed = line();
    const index = picked();
    if (typed.trim() === "") return () => index !== undefined && confirm(index);
    const isMessage = isHasty() || (isEarly && options.isShortcut(typed.trim()));
    if (options.messageBox() && isMessage) return undefined;
    if (index !== undefined && options.narrows?.()) return () => confirm(index);
    return () => {
      clear();
      options.onLine(typed);
    };
  }

  function edit(change: (text: string) => string): Action {
    setPick(undefined);
    if (!options.messageBox()) return () => setText(change);
    if (line() === "") isEarly = isHasty();
    return undefined;
  }

  function move(step: 1 | -1): Action {
    const indexes = offered();
    const isMessage = isHasty() || (isEarly && line() !== "");
    if (indexes.length === 0 || (options.messageBox() && isMessage)) return undefined;
    return () => {
      const place = indexes.indexOf(pickedByHand() ?? -1);
      const from = place < 0 && step < 0 ? 0 : place;
      pickByHand(indexes.at((from + step) % indexes.length));
    };
  }

  function mark(index: number): void {
    options.onMark?.(index);
    clear();
    pickByHand(index);
  }

  return {
    picked,
    offered,
    line,
    click: (index) => (pickedByHand() === index ? confirm(index) : pickByHand(index)),
    onPaste(paste) {
      queueMicrotask(announceBox);
      return edit((before) => before + decodePasteBytes(paste.bytes).replace(/\r\n?/g, "\n"));
    },
    onKey(key) {
      // A message box takes the key after this, and tells nobody.
      queueMicrotask(announceBox);
      const name = keyName(key);
      const is = (action: KeyAction): boolean => keymap()[action].includes(name);
      const index = pickedByHand();
      if (options.onMark && name === "space" && index !== undefined) return () => mark(index);
      if (isPrintable(key)) return edit((before) => before + key.sequence);
      if (key.name === "backspace")
        return edit((before) => before.slice(0, before.length - lastKeystroke(before).length));
      if (name === "ctrl+u") return edit(() => "");
      if (is("menu.confirm")) return submit();
      // In a line of text, these two belong to the cursor.
      if (line() !== "" && (name === "left" || name === "right")) return undefined;
      if (is("menu.next")) return move(1);
      return is("menu.previous") ? move(-1) : undefined;
    },
  };
}
