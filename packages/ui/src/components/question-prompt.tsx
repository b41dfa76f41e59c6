import type { BoxRenderable, MouseEvent } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { createMemo, createSignal, useContext } from "solid-js";
import type { Question } from "#model";
import { formatNumber } from "#model";
import { asFields, asText, oneLine } from "#text";
import { comparable } from "../agent/completions";
import type { MessageBox } from "../input/answer-line";
import { answerRows, createAnswerLine } from "../input/answer-line";
import { hasKeys } from "../input/focus";
import { usePromptInput } from "../input/prompt-focus";
import type { Row } from "../render/text/row";
import { cutRow, muted, spaces, styled } from "../render/text/row";
import { graphemes } from "../render/text/runtime";
import { padEnd, widest } from "../render/text/width";
import { hang, proseRows } from "../render/text/wrap";
import { Rows } from "../rows/rows";
import { useLook } from "../theme/use-look";
import { createPromptFrame, createScroller, PromptRoomContext } from "./prompt-parts";

export type QuestionPromptProps = Question & {
  /** Gets the labels that were picked, or the text that was typed. */
  onAnswer: (answers: string[]) => void;
  /** The editor in which an answer is typed. A secret never is. Default: a line of the prompt's own. */
  messageBox?: MessageBox;
  /** Leaves the offer of an answer in the user's own words out of the hint. Default: false. */
  onlyOptions?: boolean;
  /** Whether it answers keys. Default: true. */
  keys?: boolean;
};

type Choice = { label: string; description: string };

/** With more choices than this, they scroll, and typing narrows them. */
const MOST_SHOWN = 8;

function choiceOf(option: unknown): Choice {
  const { label, description } =
    typeof option === "string" ? { label: option, description: "" } : asFields(option);
  return { label: asText(label), description: asText(description) };
}

/** The choices that a line names by their numbers. */
function numbered(line: string, count: number, isMultiple: boolean): number[] | undefined {
  const words = line.trim().split(/[\s,]+/);
  const indexes = words.map((word) => Number(word) - 1);
  const areChoices = indexes.every(
    (index) => Number.isInteger(index) && index >= 0 && index < count,
  );
  return areChoices && (isMultiple || indexes.length === 1) ? indexes : undefined;
}

/** The choices that hold a text, with one that is just that text first. */
function matching(choices: readonly Choice[], text: string): number[] {
  const wanted = comparable(text);
  const found: number[] = [];
  for (const [index, { label, description }] of choices.entries()) {
    if (comparable(label) === wanted) found.unshift(index);
    else if ([label, description].some((part) => comparable(part).includes(wanted)))
      found.push(index);
  }
  return found;
}

/** Asks for one of some choices, for several, or for free text. */
export function QuestionPrompt(props: QuestionPromptProps): JSX.Element {
  const look = useLook();
  const renderer = useRenderer();
  const room = useContext(PromptRoomContext) ?? (() => Math.max(4, renderer.terminalHeight - 2));
  const { width, node, arrive, Frame } = createPromptFrame("lavender");
  const choices = createMemo(() => (props.options ?? []).map(choiceOf));
  const [marked, setMarked] = createSignal<readonly number[]>([]);
  const box = (): MessageBox | undefined => (props.secret ? undefined : props.messageBox);
  const narrows = (): boolean => choices().length > MOST_SHOWN && !props.secret;
  const numbersIn = (line: string) => numbered(line, choices().length, props.multiple ?? false);

  function give(indexes: readonly number[]): void {
    const given = choices().filter((_, index) => indexes.includes(index));
    props.onAnswer(given.map(({ label }) => label));
  }
  function mark(index: number): void {
    const others = marked().filter((other) => other !== index);
    setMarked(marked().includes(index) ? others : [...others, index]);
  }
  const answer = createAnswerLine({
    offered(line) {
      if (line === "") return [...choices().keys()];
      return narrows() ? (numbersIn(line) ?? matching(choices(), line)) : [];
    },
    narrows,
    messageBox: box,
    // What was typed before the question came is a message, whatever it says.
    isShortcut: () => true,
    onConfirm: (index) => give(marked().length > 0 ? marked() : [index]),
    onLine(line) {
      const indexes = numbersIn(line);
      if (indexes) give(indexes);
      // A key is often copied with the end of its line.
      else props.onAnswer([props.secret ? line.replace(/\n+$/, "") : line]);
    },
    get onMark() {
      return props.multiple ? mark : undefined;
    },
  });

  const listed = createMemo(() => (narrows() ? answer.offered() : [...choices().keys()]));
  const question = createMemo(() => {
    const style = { color: "lavender", bold: true } as const;
    const rows = proseRows(asText(props.question), width() - 2).map((row) => styled(row, style));
    return hang(rows, [{ text: `${look.glyphs.waiting} `, ...style }], [spaces(2)]);
  });

  function how(): string {
    if (props.secret) return "type or paste it, then enter; it stays hidden";
    if (choices().length === 0) return "type the answer, then enter";
    const keys = props.multiple ? "arrows and space, or numbers" : "arrows or a number";
    if (!narrows() && props.onlyOptions) return `${keys}, then enter`;
    if (!narrows()) return `${keys}, then enter; or type your own`;
    const total = formatNumber(choices().length);
    if (answer.line() === "") return `${total} choices: type to narrow; ${keys}, then enter`;
    const found = `${formatNumber(listed().length)} of ${total}`;
    if (answer.picked() !== undefined) return `${found}: enter picks it`;
    return `${found}: ${listed().length > 0 ? "arrows pick; " : ""}enter answers as typed`;
  }
  const foot = createMemo(() => {
    const masked = (line: string): string => look.glyphs.info.repeat(graphemes(line).length);
    const ownLine = props.secret ? masked(answer.line()) : answer.line();
    return answerRows(box() ? undefined : ownLine, how(), width(), look.glyphs).slice(
      -Math.ceil(room() / 8),
    );
  });

  // The choices give way to the question, down to half of the room. The list keeps its height as it narrows.
  const listHeight = (): number => {
    const left = room() - foot().length;
    const share = Math.max(1, Math.floor(left / 2), left - question().length);
    return Math.min(choices().length, MOST_SHOWN, share);
  };
  const questionHeight = (): number => {
    const left = room() - foot().length - listHeight();
    return question().length <= left ? left : Math.max(1, left - 1);
  };
  const scroller = createScroller(question, questionHeight, () => true);
  const first = createMemo((top: number) => {
    const place = listed().indexOf(answer.picked() ?? -1);
    return place < 0 ? 0 : Math.max(Math.min(top, place), place + 1 - listHeight());
  }, 0);

  /** Descriptions line up, unless a long label would push them out of view. */
  const labelWidth = createMemo(() => {
    const longest = widest(choices().map(({ label }) => oneLine(label)));
    return longest <= width() / 2 ? longest : 0;
  });

  function choiceRow(place: number): Row {
    const index = listed()[first() + place];
    const choice = choices()[index ?? -1];
    if (index === undefined || !choice) return [];
    const { prompt, active, open, down, ellipsis } = look.glyphs;
    const isPicked = answer.picked() === index;
    const tick = marked().includes(index) ? active : open;
    const number = String(index + 1).padStart(String(choices().length).length);
    const hasMore = place === listHeight() - 1 && first() + listHeight() < listed().length;
    const lead = hasMore ? muted(`${down} `) : spaces(2);
    const row: Row = [
      isPicked ? { text: `${prompt} `, color: "accent" } : lead,
      { text: props.multiple ? `${number} ${tick} ` : `${number} `, color: "accent" },
      { text: padEnd(oneLine(choice.label), labelWidth()), bold: isPicked },
      muted(`  ${oneLine(choice.description)}`),
    ];
    return cutRow(row, width(), ellipsis);
  }

  function onChoiceClick(this: BoxRenderable, event: MouseEvent): void {
    const index = listed()[first() + event.y - this.y];
    if (index === undefined) return;
    if (props.multiple) mark(index);
    if (!props.multiple || answer.picked() !== index) answer.click(index);
  }

  usePromptInput({
    node,
    hasFocus: (own) =>
      (props.keys ?? true) && (props.messageBox?.focused ?? hasKeys(renderer, own)),
    takesText: () => true,
    isSecret: () => props.secret ?? false,
    onKey: (key) => scroller.onKey(key) ?? answer.onKey(key),
    onPaste: answer.onPaste,
  });

  return (
    <Frame>
      <Rows rows={() => arrive(scroller.rows(width()))} />
      <box flexShrink={0} onMouseUp={onChoiceClick}>
        <Rows rows={() => Array.from({ length: listHeight() }, (_, place) => choiceRow(place))} />
      </box>
      <Rows rows={foot} />
    </Frame>
  );
}
