import type { BoxRenderable, KeyEvent } from "@opentui/core";
import { type JSX, useRenderer, useTerminalDimensions } from "@opentui/solid";
import { createMemo, createSignal, Index, Show } from "solid-js";
import type { PermissionOption } from "../../../model/src/events";
import { NO_OPTION, rejectionAmong } from "../../../model/src/events";
import { formatNumber } from "../../../model/src/format";
import { revealText } from "../../../model/src/text/controls";
import { asInput, asText } from "../../../model/src/values";
import type { MessageBox } from "../input/answer-line";
import { createAnswerLine } from "../input/answer-line";
import { hasKeys } from "../input/focus";
import { isHeld } from "../input/held-key";
import { usePromptInput } from "../input/prompt-focus";
import { scrollDistance } from "../input/scroll-keys";
import { typingOf } from "../input/typing";
import { cutLine, type Line, muted } from "../text/line";
import { wrapLine, wrapWords } from "../text/wrap";
import { useLook } from "../theme/look";
import { Bar } from "./bar";
import { Lines } from "./lines";
import { permissionLines } from "./permission-lines";
import { createWidth, fillWidth, Narrowed } from "./width";

/** How a request is answered. */
export type AnswerProps = {
  /**
   * Takes an answer only as an option that is picked and confirmed, or as its letter and then Enter. Any other line
   * rejects the call. Default: false, which answers on a single key.
   */
  confirm?: boolean;
  /** With `confirm`, the editor in which the line is typed. Default: a line of the prompt's own. */
  messageBox?: MessageBox;
};

export type PermissionPromptProps = AnswerProps & {
  tool: string;
  /** The call's arguments. All of them are shown. */
  input?: object;
  /** The change that the call would make. */
  diff?: string;
  /** What the agent says it asks for. */
  title?: string;
  /** Default: `once` and `reject`. */
  options?: readonly PermissionOption[];
  /** Gets the id of the chosen option and, where a line of text rejected the call, that line. */
  onAnswer: (optionId: string, message?: string) => void;
  /** Rows of the request in view. The rest scrolls. Default: half the screen. */
  maxHeight?: number;
  /** Whether it answers keys. Default: true. */
  keys?: boolean;
};

export const DEFAULT_OPTIONS: readonly PermissionOption[] = [
  { id: "once", label: "Allow", kind: "allow_once" },
  { id: "reject", label: "Reject", kind: "reject_once" },
];

const KEYS = { allow_once: "y", allow_always: "a", reject_once: "n", reject_always: "r" } as const;

/** The question, the position, the options, and what a screen has around them. */
const OTHER_ROWS = 9;

const shown = (text: string): string => revealText(text).replace(/[\n\t]/g, " ");

/** Asks for approval of a call, by key or click. No key counts while it is covered, or something else has focus. */
export function PermissionPrompt(props: PermissionPromptProps): JSX.Element {
  const look = useLook();
  const renderer = useRenderer();
  const screen = useTerminalDimensions();
  const [outerWidth, measure] = createWidth();
  const [scrolled, setScrolled] = createSignal(0);

  const rows = createMemo(() => {
    const width = Math.max(4, outerWidth() - 2);
    const input = asInput(props.input);
    const isNews = props.title && props.title !== props.tool && !Object.values(input).includes(props.title);
    const title = isNews ? wrapWords([{ text: shown(props.title ?? "") }], width) : [];
    return [...title, ...permissionLines(input, asText(props.diff), width)];
  });
  const height = (): number => {
    screen();
    // In split-footer mode the screen's own height is only the footer's.
    const rows = renderer.terminalHeight;
    return Math.max(1, props.maxHeight ?? Math.min(Math.floor(rows / 2) - 1, rows - OTHER_ROWS));
  };
  const lowest = (): number => Math.max(0, rows().length - height());
  const top = (): number => Math.min(scrolled(), lowest());
  const scrollBy = (lines: number): void => void setScrolled(Math.max(0, Math.min(lowest(), top() + lines)));
  const choices = createMemo(() =>
    (props.options?.length ? props.options : DEFAULT_OPTIONS).map((option, index, all) => {
      const isFirstOfKind = all.findIndex((other) => other.kind === option.kind) === index;
      return { option, key: isFirstOfKind ? KEYS[option.kind] : String(index + 1) };
    }),
  );

  const choiceFor = (key: string) => choices().find((choice) => choice.key === key);
  const choose = (index: number): void => props.onAnswer(choices()[index]?.option.id ?? NO_OPTION);
  const typing = typingOf(renderer);
  const answer = createAnswerLine({
    count: () => choices().length,
    messageBox: () => props.messageBox,
    isShortcut: (line) => choiceFor(line) !== undefined,
    onConfirm: choose,
    onLine(line) {
      const choice = choiceFor(line.trim());
      if (choice) props.onAnswer(choice.option.id);
      else props.onAnswer(rejectionAmong(choices().map(({ option }) => option)), line);
    },
  });

  function onKey(key: KeyEvent): (() => void) | undefined {
    const isPlain = !key.ctrl && !key.meta;
    const scrolls = isPlain && lowest() > 0 && (!props.confirm || key.name.startsWith("page"));
    const distance = scrolls ? scrollDistance(key.name, height()) : undefined;
    if (distance !== undefined) return () => scrollBy(distance);
    if (props.confirm) return answer.onKey(key);
    const choice = isPlain && !typing.isUnderWay() ? choiceFor(key.name) : undefined;
    if (choice) typing.answer = key;
    return choice && (() => isHeld(renderer, key) || props.onAnswer(choice.option.id));
  }

  let node: BoxRenderable | undefined;
  usePromptInput({
    node: () => node,
    hasFocus: (own) =>
      (props.keys ?? true) && (props.confirm && props.messageBox ? props.messageBox.focused : hasKeys(renderer, own)),
    onKey,
    onPaste: (paste) => (props.confirm ? answer.onPaste(paste) : undefined),
  });

  const answerLines = (width: number): Line[] => {
    const how = answer.picked() === undefined ? "arrows or a letter, then enter; other text rejects" : "enter confirms";
    const line: Line = answer.text() ? [{ text: shown(answer.text()) }] : [muted(how)];
    const lead: Line = props.messageBox ? [] : [{ text: `${look.glyphs.prompt} `, color: "accent" }];
    return wrapLine([...lead, ...line], width).slice(answer.text() ? -3 : 0, answer.text() ? undefined : 1);
  };

  const lines = (width: number): Line[] => {
    const question: Line = [
      { text: `${look.glyphs.waiting} Allow ${shown(props.tool)}?`, color: "warning", bold: true },
    ];
    const last = top() + height();
    const place = `lines ${formatNumber(top() + 1)}-${formatNumber(last)} of ${formatNumber(rows().length)}, ${props.confirm ? "pgup/pgdn" : "j/k"} scrolls`;
    const position = lowest() > 0 ? [cutLine([{ text: place, color: "warning" }], width, look.glyphs.ellipsis)] : [];
    return [...wrapWords(question, width), ...rows().slice(top(), last), ...position];
  };

  return (
    <box
      ref={(box) => {
        node = fillWidth(box);
      }}
      paddingLeft={2}
      flexShrink={0}
      onSizeChange={measure}
      onMouseScroll={(event) => {
        event.stopPropagation();
        scrollBy(event.scroll?.direction === "up" ? -3 : 3);
      }}
    >
      <Bar glyph="bar" color="warning" />
      <Narrowed by={2}>
        <Lines lines={lines} />
      </Narrowed>
      <box flexDirection="row" flexWrap="wrap" columnGap={props.confirm ? 1 : 3} flexShrink={0}>
        <Index each={choices()}>
          {(choice, index) => (
            <text
              bg={answer.picked() === index ? look.palette.theme.backgroundElement : undefined}
              fg={look.palette.theme.text}
              selectable={false}
              onMouseDown={(event) => {
                event.stopPropagation();
                if (event.button === 0) (props.confirm ? answer.click : choose)(index);
              }}
            >
              {!props.confirm ? "" : answer.picked() === index ? `${look.glyphs.prompt} ` : "  "}
              <span
                style={{
                  fg: look.palette.ink(choice().option.kind.startsWith("allow") ? "success" : "error"),
                  bold: true,
                }}
              >
                {choice().key}
              </span>{" "}
              {shown(choice().option.label)}
            </text>
          )}
        </Index>
      </box>
      <Show when={props.confirm}>
        <Narrowed by={2}>
          <Lines lines={answerLines} />
        </Narrowed>
      </Show>
    </box>
  );
}
