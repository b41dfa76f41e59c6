import type { BoxRenderable, KeyEvent, MouseEvent } from "@opentui/core";
import { type JSX, useRenderer, useTerminalDimensions } from "@opentui/solid";
import { createMemo, useContext } from "solid-js";
import type { PermissionOption } from "#model";
import { DEFAULT_OPTIONS, NO_OPTION, rejectionAmong } from "#model/internal";
import { asInput, asText } from "#text";
import type { MessageBox } from "../input/answer-line";
import { answerRows, createAnswerLine } from "../input/answer-line";
import { hasKeys } from "../input/focus";
import { isHeld } from "../input/held-key";
import type { Keymap } from "../input/keymap";
import { meantKey } from "../input/layouts";
import { usePromptInput } from "../input/prompt-focus";
import { onWheel } from "../input/scrolling";
import { typingOf } from "../input/typing";
import { useKeymap } from "../input/use-keys";
import type { Block } from "../render/blocks/types";
import { permissionRows, shownLine } from "../render/call/request";
import { layOutRequest } from "../render/call/request-layout";
import { muted, type Row, styled } from "../render/text/row";
import { Rows } from "../rows/rows";
import { useLook } from "../theme/use-look";
import { FolderContext } from "./blocks";
import { createPromptFrame, createScroller, PromptRoomContext } from "./prompt-parts";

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
  /** The whole file that `input.content` would replace. Where `diff` holds all that differs, `content` is left out. */
  before?: string;
  /** Drawn whole, after the diff. */
  blocks?: readonly Block[];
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

/** An option, and the key that picks it. */
type Choice = { option: PermissionOption; key: string };

function choicesOf(options: readonly PermissionOption[], keymap: Keymap): Choice[] {
  return options.map((option, index) => {
    const isFirstOfKind = options.findIndex(({ kind }) => kind === option.kind) === index;
    const letter = isFirstOfKind ? keymap[ACTIONS[option.kind]]?.[0] : undefined;
    return { option, key: letter || String(index + 1) };
  });
}

const allows = ({ option }: Choice): boolean => option.kind.startsWith("allow");

/** What an option covers, where that is more than this call. */
function coverRows(choice: Choice, saysUnknown: boolean): Row[] {
  const isUnknown = saysUnknown && choice.option.kind === "allow_always";
  const detail = choice.option.detail || (isUnknown ? "whatever the agent takes it to cover" : "");
  const verb = allows(choice) ? "allows" : "rejects";
  return detail ? [[muted(`${choice.key} ${verb} ${shownLine(detail)}`)]] : [];
}

/** Asks for approval of a call, by key or click. No key counts while it is covered, or something else has focus. */
export function PermissionPrompt(props: PermissionPromptProps): JSX.Element {
  const look = useLook();
  const renderer = useRenderer();
  const screen = useTerminalDimensions();
  const keymap = useKeymap();
  const folder = useContext(FolderContext);
  const room = useContext(PromptRoomContext);
  const { width, node, arrive, Frame } = createPromptFrame("warning");
  const confirms = (): boolean => props.confirm ?? false;

  const choices = createMemo(() =>
    choicesOf(props.options?.length ? props.options : DEFAULT_OPTIONS, keymap()),
  );
  const choiceFor = (key: string) => choices().find((choice) => choice.key === key);
  const choose = (index: number): void => props.onAnswer(choices()[index]?.option.id ?? NO_OPTION);
  const typing = typingOf(renderer);
  const answer = createAnswerLine({
    offered: (line) => (line === "" ? [...choices().keys()] : []),
    messageBox: () => props.messageBox,
    isShortcut: (line) => choiceFor(line) !== undefined,
    onConfirm: choose,
    onLine(line) {
      const choice = choiceFor(line.trim());
      if (choice) props.onAnswer(choice.option.id);
      else props.onAnswer(rejectionAmong(choices().map(({ option }) => option)), line);
    },
  });

  const body = createMemo(() => {
    const { tool, title, blocks, before } = props;
    const input = asInput(props.input);
    const isNews = title !== tool && !Object.values(input).includes(title);
    const diff = asText(props.diff);
    const request = { input, diff, before, title: isNews ? title : undefined, blocks };
    return permissionRows(request, { width: width(), glyphs: look.glyphs, folder: folder() });
  });

  function optionRow(choice: Choice, index: number): Row {
    const isPicked = answer.picked() === index;
    const pointer = isPicked ? `${look.glyphs.prompt} ` : "  ";
    const row: Row = [
      { text: confirms() ? pointer : "" },
      { text: choice.key, color: allows(choice) ? "success" : "error", bold: true },
      { text: ` ${shownLine(choice.option.label)}` },
    ];
    return isPicked ? styled(row, { background: "backgroundElement" }) : row;
  }

  /** Where the screen keeps no place for a prompt, the body takes about half of it. */
  function usualBodyHeight(): number {
    screen();
    // In split-footer mode the screen's own height is only the footer's.
    const rows = renderer.terminalHeight;
    return Math.min(Math.floor(rows / 2) - 1, rows - OTHER_ROWS + (confirms() ? 0 : 4));
  }

  const layout = createMemo(() => {
    const { glyphs } = look;
    const tool = shownLine(props.tool).replace(/^Allow |[\s?]+$/g, "");
    const how =
      answer.picked() === undefined
        ? "arrows or a letter, then enter; other text rejects"
        : "enter confirms";
    const ownLine = props.messageBox ? undefined : answer.line();
    const parts = {
      heading: [{ text: `${glyphs.waiting} Allow ${tool}?`, color: "warning", bold: true }] as Row,
      body: body(),
      options: choices().map(optionRow),
      notes: choices().flatMap((choice) => coverRows(choice, confirms())),
      answer: confirms() ? answerRows(ownLine, how, width(), glyphs) : [],
    };
    const height = room?.() ?? Number.POSITIVE_INFINITY;
    const bodyHeight = Math.max(1, props.maxHeight ?? room?.() ?? usualBodyHeight());
    const gap = confirms() ? 1 : 3;
    return layOutRequest(parts, { width: width(), height, bodyHeight, gap, glyphs });
  });
  const scroller = createScroller(
    () => layout().body,
    () => layout().bodyHeight,
    confirms,
  );

  function onKey(key: KeyEvent): (() => void) | undefined {
    const scroll = scroller.onKey(key);
    if (scroll) return scroll;
    if (confirms()) return answer.onKey(key);
    const isPlain = !key.ctrl && !key.meta && !key.super;
    const choice = isPlain && !typing.isUnderWay() ? choiceFor(meantKey(key).name) : undefined;

    if (!choice) return undefined;
    typing.answer = key;
    return () => {
      if (!isHeld(renderer, key)) props.onAnswer(choice.option.id);
    };
  }

  function onOptionsClick(this: BoxRenderable, event: MouseEvent): void {
    const { ends = [] } = layout().options[event.y - this.y] ?? {};
    const clicked = ends.find(({ column }) => event.x - this.x < column);
    if (!clicked) return;
    event.stopPropagation();
    if (event.button === 0) (confirms() ? answer.click : choose)(clicked.index);
  }

  usePromptInput({
    node,
    hasFocus: (own) =>
      (props.keys ?? true) &&
      (confirms() && props.messageBox ? props.messageBox.focused : hasKeys(renderer, own)),
    takesText: confirms,
    onKey,
    onPaste: answer.onPaste,
  });

  return (
    <Frame
      onMouseScroll={(event) => {
        event.stopPropagation();
        onWheel(scroller.scrollBy)(event);
      }}
    >
      <Rows rows={() => [...arrive(layout().heading), ...scroller.rows(width())]} />
      <box flexShrink={0} onMouseDown={onOptionsClick}>
        <Rows rows={() => layout().options.map(({ row }) => row)} />
      </box>
      <Rows rows={() => layout().foot} />
    </Frame>
  );
}
