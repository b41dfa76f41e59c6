import type { Message, Notice } from "#model";
import { oneLine } from "#model/internal";
import { firstRows } from "../blocks/excerpt";
import type { CallLayout } from "../call/rows";
import { INDENTATION } from "../call/rows";
import { markdownRows } from "../markdown/rows";
import type { Row, Style } from "../text/row";
import { cutRow, margin, muted, padRow, spaces, styled } from "../text/row";
import { hangInMargin, proseRows } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";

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

function reasoningRows(
  text: string,
  open: boolean,
  width: number,
  glyphs: Glyphs,
  isStreaming: boolean,
): Row[] {
  const mark = [muted(`  ${glyphs.reasoning} `)];
  if (open) {
    const rows = markdownRows(text, { width: width - 4, glyphs, isStreaming, dress: asThought });
    return rows.map((row, index) => (index === 0 ? [...margin(mark), ...row.slice(1)] : row));
  }
  const opening = oneLine(text.slice(0, 1000)).replaceAll("**", "");
  const row: Row = [
    ...mark,
    muted("thought "),
    { text: opening, color: "textMuted", italic: true, opacity: 0.8 },
  ];
  return [cutRow(row, width, glyphs.ellipsis)];
}

/** A prompt, a reply, the model's reasoning or a notice. */
export function messageRows(
  entry: Message | Notice,
  { width, open = false, look: { glyphs } }: CallLayout,
  isStreaming = false,
): readonly Row[] {
  const { text } = entry;
  if (entry.kind === "notice") {
    const [mark, color] = NOTICE_LOOKS[entry.level];
    const rows = proseRows(text, width - 4).map((row) => styled(row, { color }));
    return hangInMargin(rows, [{ text: `  ${glyphs[mark]} `, color }], [spaces(4)]);
  }
  if (entry.role === "reasoning") return reasoningRows(text, open, width, glyphs, isStreaming);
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
  return entry.isRewound
    ? hung
    : hung.map((row) => styled(padRow(row, width), { background: "backgroundElement" }));
}
