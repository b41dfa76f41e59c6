import { decodePasteBytes, type KeyEvent, type PasteEvent } from "@opentui/core";
import { useRenderer } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createSignal, onCleanup } from "solid-js";
import { revealText } from "#model";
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
  /** How many options there are to pick from. */
  count(): number;
  messageBox(): MessageBox | undefined;
  /** Whether this line would pick an option. */
  isShortcut(line: string): boolean;
  onConfirm(index: number): void;
  onLine(line: string): void;
  /** With it, Space on an empty line is for the option that is picked. */
  onMark?(index: number): void;
};

export type AnswerLine = {
  picked: Accessor<number | undefined>;
  /** What has been typed, where there is no message box to hold it. */
  text: Accessor<string>;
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
  answer: AnswerLine,
  how: string,
  hasBox: boolean,
  width: number,
  glyphs: Glyphs,
): Row[] {
  const lead: Row = hasBox ? [] : [{ text: `${glyphs.prompt} `, color: "accent" }];
  if (answer.text() === "") return [cutRow([...lead, muted(how)], width, glyphs.ellipsis)];
  return wrapRow(
    [...lead, { text: revealText(answer.text()).replace(/[\n\t]/g, " ") }],
    width,
  ).slice(-3);
}

/** The answer to a request: an option that is picked and then confirmed, or a line of text and then Enter. */
export function createAnswerLine(options: AnswerLineOptions): AnswerLine {
  const isHasty = createHaste();
  const keymap = useKeymap();
  const [picked, setPicked] = createSignal<number>();
  const [text, setText] = createSignal("");
  const line = (): string => options.messageBox()?.plainText ?? text();
  /** Whether the line was begun before the request could be read, which makes it a message whatever it says. */
  let isEarly = line() !== "";

  function submit(): (() => void) | undefined {
    const typed = line();
    const index = picked();
    const box = options.messageBox();
    if (typed.trim() === "") return () => index !== undefined && options.onConfirm(index);
    if (box && (isHasty() || (isEarly && options.isShortcut(typed.trim())))) return undefined;
    return () => {
      box?.setText("");
      setText("");
      options.onLine(typed);
    };
  }

  function edit(change: (text: string) => string): (() => void) | undefined {
    setPicked(undefined);
    if (!options.messageBox()) return () => setText(change);
    if (line() === "") isEarly = isHasty();
    return undefined;
  }

  return {
    picked,
    text,
    click: (index) => (picked() === index ? options.onConfirm(index) : void setPicked(index)),
    onPaste: (paste) =>
      edit((before) => before + decodePasteBytes(paste.bytes).replace(/\r\n?/g, "\n")),
    onKey(key) {
      const index = picked();
      if (options.onMark && key.name === "space" && line() === "" && index !== undefined)
        return () => options.onMark?.(index);
      if (isPrintable(key)) return edit((before) => before + key.sequence);
      if (key.name === "backspace")
        return edit((before) => before.slice(0, before.length - lastKeystroke(before).length));
      if (keyName(key) === "ctrl+u") return edit(() => "");
      const is = (action: KeyAction): boolean => keymap()[action].includes(keyName(key));
      if (is("menu.confirm")) return submit();
      const step = is("menu.next") ? 1 : is("menu.previous") ? -1 : undefined;
      if (
        step === undefined ||
        options.count() === 0 ||
        line() !== "" ||
        (options.messageBox() && isHasty())
      )
        return undefined;
      const count = options.count();
      return () =>
        setPicked((index) =>
          index === undefined ? (step > 0 ? 0 : count - 1) : (index + step + count) % count,
        );
    },
  };
}
