import type { BoxRenderable, KeyEvent } from "@opentui/core";
import { type JSX, useRenderer, useTerminalDimensions } from "@opentui/solid";
import { createMemo, createSignal, Index, useContext } from "solid-js";
import type { PermissionOption } from "#model";
import { asText, formatNumber, revealText } from "#model";
import { asInput, DEFAULT_OPTIONS, NO_OPTION, rejectionAmong } from "#model/internal";
import type { MessageBox } from "../input/answer-line";
import { answerRows, createAnswerLine } from "../input/answer-line";
import { hasKeys } from "../input/focus";
import { isHeld } from "../input/held-key";
import type { KeyAction } from "../input/keymap";
import { keyName, keysLabel } from "../input/keymap";
import { usePromptInput } from "../input/prompt-focus";
import { typingOf } from "../input/typing";
import { scrollHandlers, useKeymap } from "../input/use-keys";
import { permissionRows } from "../render/call/request";
import { cutRow, muted, type Row } from "../render/text/row";
import { wrapWords } from "../render/text/wrap";
import { Rows } from "../rows/rows";
import { createWidth, fillWidth, Narrowed } from "../rows/width";
import { useLook } from "../theme/use-look";
import { Bar } from "./bar";
import { FolderContext } from "./blocks";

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

const ACTIONS = {
  allow_once: "request.allowOnce",
  allow_always: "request.allowAlways",
  reject_once: "request.rejectOnce",
  reject_always: "request.rejectAlways",
} as const;

/** The question, the position, the options, and what a screen has around them. */
const OTHER_ROWS = 13;

const shown = (text: string): string => revealText(text).replace(/[\n\t]/g, " ");

/** Asks for approval of a call, by key or click. No key counts while it is covered, or something else has focus. */
export function PermissionPrompt(props: PermissionPromptProps): JSX.Element {
  const look = useLook();
  const renderer = useRenderer();
  const screen = useTerminalDimensions();
  const keymap = useKeymap();
  const folder = useContext(FolderContext);
  const [outerWidth, measure] = createWidth();
  const [scrolled, setScrolled] = createSignal(0);

  const rows = createMemo(() => {
    const width = Math.max(4, outerWidth() - 2);
    const input = asInput(props.input);
    const isNews =
      props.title && props.title !== props.tool && !Object.values(input).includes(props.title);
    const title = isNews ? wrapWords([{ text: shown(props.title ?? "") }], width) : [];
    return [
      ...title,
      ...permissionRows(input, asText(props.diff), {
        width,
        glyphs: look.glyphs,
        folder: folder(),
      }),
    ];
  });
  const height = (): number => {
    screen();
    // In split-footer mode the screen's own height is only the footer's.
    const rows = renderer.terminalHeight;
    return Math.max(
      1,
      props.maxHeight ??
        Math.min(Math.floor(rows / 2) - 1, rows - OTHER_ROWS + (props.confirm ? 0 : 4)),
    );
  };
  const lowest = (): number => Math.max(0, rows().length - height());
  const top = (): number => Math.min(scrolled(), lowest());
  const scrollBy = (lines: number): void =>
    void setScrolled(Math.max(0, Math.min(lowest(), top() + lines)));
  const choices = createMemo(() =>
    (props.options?.length ? props.options : DEFAULT_OPTIONS).map((option, index, all) => {
      const isFirstOfKind = all.findIndex((other) => other.kind === option.kind) === index;
      return {
        option,
        key: (isFirstOfKind && keymap()[ACTIONS[option.kind]]?.[0]) || String(index + 1),
      };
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
    const scrolls = Object.entries(scrollHandlers(scrollBy, height)).filter(
      ([action]) => !props.confirm || action.includes("page"),
    );
    const [, scroll] =
      scrolls.find(([action]) => keymap()[action as KeyAction].includes(keyName(key))) ?? [];
    if (scroll && lowest() > 0) return () => scroll(key);
    if (props.confirm) return answer.onKey(key);
    const choice = isPlain && !typing.isUnderWay() ? choiceFor(key.name) : undefined;
    if (choice) typing.answer = key;
    return choice && (() => isHeld(renderer, key) || props.onAnswer(choice.option.id));
  }

  let node: BoxRenderable | undefined;
  usePromptInput({
    node: () => node,
    hasFocus: (own) =>
      (props.keys ?? true) &&
      (props.confirm && props.messageBox ? props.messageBox.focused : hasKeys(renderer, own)),
    onKey,
    onPaste: props.confirm ? answer.onPaste : undefined,
  });

  const footRows = (width: number): Row[] => {
    const covers = choices().flatMap(({ key, option }) => {
      const detail =
        option.detail ||
        (option.kind === "allow_always" && props.confirm
          ? "whatever the agent takes it to cover"
          : "");
      return detail
        ? wrapWords(
            [
              muted(
                `${key} ${option.kind.startsWith("allow") ? "allows" : "rejects"} ${shown(detail)}`,
              ),
            ],
            width,
          )
        : [];
    });
    const how =
      answer.picked() === undefined
        ? "arrows or a letter, then enter; other text rejects"
        : "enter confirms";
    return props.confirm
      ? [...covers, ...answerRows(answer, how, props.messageBox !== undefined, width, look.glyphs)]
      : covers;
  };

  const lines = (width: number): Row[] => {
    const question: Row = [
      {
        text: `${look.glyphs.waiting} Allow ${shown(props.tool).replace(/^Allow |[\s?]+$/g, "")}?`,
        color: "warning",
        bold: true,
      },
    ];
    const last = top() + height();
    const place = `lines ${formatNumber(top() + 1)}-${formatNumber(last)} of ${formatNumber(rows().length)}, ${keysLabel(keymap(), props.confirm ? ["list.pageUp", "list.pageDown"] : ["list.down", "list.up"])} scrolls`;
    const position =
      lowest() > 0
        ? [cutRow([{ text: place, color: "warning" }], width, look.glyphs.ellipsis)]
        : [];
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
      <Bar color="warning" />
      <Narrowed by={2}>
        <Rows rows={lines} />
      </Narrowed>
      <box flexDirection="row" flexWrap="wrap" columnGap={props.confirm ? 1 : 3} flexShrink={0}>
        <Index each={choices()}>
          {(choice, index) => (
            <text
              bg={answer.picked() === index ? look.colors.theme.backgroundElement : undefined}
              fg={look.colors.theme.text}
              selectable={false}
              onMouseDown={(event) => {
                event.stopPropagation();
                if (event.button === 0) (props.confirm ? answer.click : choose)(index);
              }}
            >
              {!props.confirm ? "" : answer.picked() === index ? `${look.glyphs.prompt} ` : "  "}
              <span
                style={{
                  fg: look.colors.ink(
                    choice().option.kind.startsWith("allow") ? "success" : "error",
                  ),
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
      <Narrowed by={2}>
        <Rows rows={footRows} />
      </Narrowed>
    </box>
  );
}
