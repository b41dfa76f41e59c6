import type { Message, Notice, SessionState } from "#model";
import { oneLine } from "#text";
import { firstRows } from "../blocks/excerpt";
import type { CallLayout } from "../call/rows";
import { INDENTATION } from "../call/rows";
import { markdownRows } from "../markdown/rows";
import type { ThinkingMotion } from "../motion/thinking";
import { thinkingRow } from "../motion/thinking";
import type { Row, Style } from "../text/row";
import { cutRow, margin, muted, onBand, rowText, spaces, styled } from "../text/row";
import { hangInMargin, proseRows } from "../text/wrap";

/** A pasted file makes a long prompt, so prompts start cut to this many rows. */
export const PROMPT_ROWS = 12;

const NOTICE_LOOKS = {
  info: ["info", "textMuted"],
  warning: ["warning", "warning"],
  error: ["failed", "error"],
} as const;

const asThought = (row: Row): Row => [
  ...margin([spaces(4)]),
  ...styled(row, { color: "textMuted", italic: true }),
];
const asReply = (row: Row): Row => [INDENTATION, ...row];

/** What a message's look depends on, beside its text. */
export type MessageFacts = {
  /** It may still grow. */
  current?: boolean;
  session?: SessionState;
  /** How reasoning moves while it grows. False keeps it still, where a status line shows the thinking. */
  thinking?: ThinkingMotion | false;
};

function reasoningRows(text: string, layout: CallLayout, facts: MessageFacts): Row[] {
  const { width, look, open } = layout;
  const { glyphs } = look;
  const { current: isStreaming = false, session, thinking } = facts;
  const mark = muted(`  ${glyphs.reasoning} `);
  const signature =
    isStreaming && thinking !== false
      ? [spaces(2), ...thinkingRow("thinking", thinking, look, session)]
      : undefined;
  if (open) {
    const [first, ...others] = markdownRows(text, {
      width: width - 4,
      glyphs,
      isStreaming,
      dress: asThought,
    });
    const rows = first ? [[...margin([mark]), ...first.slice(1)], ...others] : [];
    return signature ? [...rows, cutRow(signature, width, "")] : rows;
  }
  const opening = oneLine(text.slice(0, 1000)).replaceAll("**", "");
  const row: Row = [
    ...(signature
      ? [...signature, spaces(1)]
      : [mark, muted(isStreaming ? "thinking " : "thought ")]),
    { text: opening, color: "textMuted", italic: true, opacity: 0.8 },
  ];
  return [cutRow(row, width, glyphs.ellipsis)];
}

/** How much of a message is quoted to say which one is meant. */
const QUOTED_WIDTH = 40;

/** What is said of a message that was taken back, where it has been written for good. */
export function retractionText({ role, retracted = "" }: Message, ellipsis: string): string {
  const opening = cutRow([{ text: oneLine(retracted.slice(0, 1000)) }], QUOTED_WIDTH, ellipsis);
  const what = role === "reasoning" ? "thought" : "reply";
  return `Disregard the ${what} above that begins "${rowText(opening)}"`;
}

/** A prompt, a reply, the model's reasoning or a notice. */
export function messageRows(
  entry: Message | Notice,
  layout: CallLayout,
  facts: MessageFacts,
): readonly Row[] {
  const { width, open } = layout;
  const { glyphs } = layout.look;
  const isStreaming = facts.current === true;
  const { text } = entry;
  if (entry.kind === "notice") {
    const [mark, color] = NOTICE_LOOKS[entry.level];
    const rows = proseRows(text, width - 4).map((row) => styled(row, { color }));
    return hangInMargin(rows, [{ text: `  ${glyphs[mark]} `, color }], [spaces(4)]);
  }
  if (entry.retracted !== undefined) {
    const said = retractionText(entry, glyphs.ellipsis);
    const notice = { kind: "notice", index: entry.index, level: "warning", text: said } as const;
    return messageRows(notice, layout, facts);
  }
  if (entry.role === "reasoning") return reasoningRows(text, layout, facts);
  if (entry.role === "assistant")
    return markdownRows(text, { width: width - 2, glyphs, isStreaming, dress: asReply });
  const style: Style = entry.isRewound
    ? { color: "textMuted", strikethrough: true }
    : { bold: true };
  const rows = proseRows(entry.isRewound ? `${text.trimEnd()} (rewound)` : text, width - 2).map(
    (row) => styled(row, style),
  );
  const mark: Row = [{ text: `${glyphs.prompt} `, color: "accent", bold: true }];
  const hung = hangInMargin(open ? rows : firstRows(rows, PROMPT_ROWS, glyphs), mark, [spaces(2)]);
  return entry.isRewound ? hung : hung.map((row) => onBand(row, width));
}
