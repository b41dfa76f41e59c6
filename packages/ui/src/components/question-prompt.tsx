import type { BoxRenderable } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { createMemo, createSignal, Index } from "solid-js";
import type { Question } from "#model";
import { asFields, asText } from "#model";
import { oneLine } from "#model/internal";
import type { MessageBox } from "../input/answer-line";
import { answerRows, createAnswerLine } from "../input/answer-line";
import { hasKeys } from "../input/focus";
import { usePromptInput } from "../input/prompt-focus";
import type { Row } from "../render/text/row";
import { cutRow, muted, spaces, styled } from "../render/text/row";
import { hang, proseRows } from "../render/text/wrap";
import { Rows } from "../rows/rows";
import { fillWidth, Narrowed } from "../rows/width";
import { useLook } from "../theme/use-look";
import { Bar } from "./bar";

export type QuestionPromptProps = Question & {
  /** Gets the labels that were picked, or the text that was typed. */
  onAnswer: (answers: string[]) => void;
  /** The editor in which an answer is typed. Default: a line of the prompt's own. */
  messageBox?: MessageBox;
  /** Whether it answers keys. Default: true. */
  keys?: boolean;
};

const MOST_SHOWN = 8;

/** Asks for one of some choices, for several, or for free text. */
export function QuestionPrompt(props: QuestionPromptProps): JSX.Element {
  const look = useLook();
  const renderer = useRenderer();
  const choices = createMemo(() =>
    (props.options ?? []).map((option) =>
      typeof option === "string" ? { label: option } : option,
    ),
  );
  const [marked, setMarked] = createSignal<readonly number[]>([]);
  const give = (indexes: readonly number[]): void =>
    props.onAnswer(
      choices()
        .filter((_, index) => indexes.includes(index))
        .map(({ label }) => label),
    );
  const mark = (index: number): void =>
    void setMarked((all) =>
      all.includes(index) ? all.filter((other) => other !== index) : [...all, index],
    );
  const numbered = (line: string): number[] | undefined => {
    const indexes = line
      .trim()
      .split(/[\s,]+/)
      .map((word) => Number(word) - 1);
    return indexes.every((index) => choices()[index]) && (props.multiple || indexes.length === 1)
      ? indexes
      : undefined;
  };
  const answer = createAnswerLine({
    count: () => choices().length,
    messageBox: () => props.messageBox,
    // What was typed before the question came is a message, whatever it says.
    isShortcut: () => true,
    onConfirm: (index) => give(marked().length > 0 ? marked() : [index]),
    onLine: (line) => (numbered(line) ? give(numbered(line) ?? []) : props.onAnswer([line])),
    onMark: (index) => props.multiple && mark(index),
  });
  let node: BoxRenderable | undefined;
  usePromptInput({
    node: () => node,
    hasFocus: (own) =>
      (props.keys ?? true) &&
      (props.messageBox ? props.messageBox.focused : hasKeys(renderer, own)),
    onKey: answer.onKey,
    onPaste: answer.onPaste,
  });

  const first = (): number => Math.max(0, (answer.picked() ?? 0) + 1 - MOST_SHOWN);
  const choiceRow = (index: number, width: number): Row => {
    const { label = "", description = "" } = asFields(choices()[index]);
    const { prompt, active, open, ellipsis } = look.glyphs;
    const row: Row = [
      { text: answer.picked() === index ? `${prompt} ` : "  ", color: "accent" },
      {
        text: `${index + 1} ${!props.multiple ? "" : `${marked().includes(index) ? active : open} `}`,
        color: "accent",
      },
      { text: oneLine(asText(label)), bold: answer.picked() === index },
      muted(`  ${oneLine(asText(description))}`),
    ];
    return cutRow(row, width, ellipsis);
  };
  const how = (): string => {
    const more = choices().length > MOST_SHOWN ? `${choices().length} choices: ` : "";
    if (choices().length === 0) return "type the answer, then enter";
    return `${more}arrows${props.multiple ? " and space, or numbers" : " or a number"}, then enter; or type your own`;
  };
  const title = (width: number): Row[] =>
    hang(
      proseRows(asText(props.question), width - 2).map((row) =>
        styled(row, { color: "lavender", bold: true }),
      ),
      [{ text: `${look.glyphs.waiting} `, color: "lavender", bold: true }],
      [spaces(2)],
    );

  return (
    <box
      ref={(box) => {
        node = fillWidth(box);
      }}
      paddingLeft={2}
      flexShrink={0}
    >
      <Bar color="lavender" />
      <Narrowed by={2}>
        <Rows rows={title} />
        <Index each={choices().slice(first(), first() + MOST_SHOWN)}>
          {(_choice, place) => (
            <Rows
              rows={(width) => [choiceRow(first() + place, width)]}
              onClick={() => {
                const index = first() + place;
                if (props.multiple) mark(index);
                if (!props.multiple || answer.picked() !== index) answer.click(index);
              }}
            />
          )}
        </Index>
        <Rows
          rows={(width) =>
            answerRows(answer, how(), props.messageBox !== undefined, width, look.glyphs)
          }
        />
      </Narrowed>
    </box>
  );
}
