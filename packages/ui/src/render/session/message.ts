import type { Message, Notice } from "../../../../model/src";
import { oneLine } from "../../../../model/src/internal";
import { firstRows } from "../blocks/excerpt";
import { markdownRows, proseRows } from "../blocks/markdown";
import type { CallLayout } from "../call/rows";
import { indented } from "../call/rows";
import type { Row, Style } from "../text/row";
import { cutRow, muted, spaces, styled } from "../text/row";
import { hangInMargin } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";

/** A pasted file makes a long prompt, so prompts start cut to this many rows. */
export const PROMPT_ROWS = 12;

const NOTICE_LOOKS = {
  info: ["info", "textMuted"],
  warning: ["warning", "warning"],
  error: ["failed", "error"],
} as const;

function reasoningRows(text: string, open: boolean, width: number, glyphs: Glyphs): Row[] {
  const mark = [muted(`  ${glyphs.reasoning} `)];
  if (open) {
    const rows = markdownRows(text, width - 4, glyphs).map((row) => styled(row, { color: "textMuted", italic: true }));
    return hangInMargin(rows, mark, [spaces(4)]);
  }
  const opening = oneLine(text.slice(0, 1000)).replaceAll("**", "");
  const row: Row = [...mark, muted("thought "), { text: opening, color: "textMuted", italic: true, opacity: 0.8 }];
  return [cutRow(row, width, glyphs.ellipsis)];
}

/** A prompt, a reply, the model's reasoning or a notice. */
export function messageRows(
  entry: Message | Notice,
  { width, open = false, look: { glyphs } }: CallLayout,
): readonly Row[] {
  const { text } = entry;
  if (entry.kind === "notice") {
    const [mark, color] = NOTICE_LOOKS[entry.level];
    const rows = proseRows(text, width - 4).map((row) => styled(row, { color }));
    return hangInMargin(rows, [{ text: `  ${glyphs[mark]} `, color }], [spaces(4)]);
  }
  if (entry.role === "reasoning") return reasoningRows(text, open, width, glyphs);
  if (entry.role === "assistant") return indented(markdownRows(text, width - 2, glyphs));
  const style: Style = entry.isRewound ? { color: "textMuted", strikethrough: true } : { bold: true };
  const rows = proseRows(entry.isRewound ? `${text.trimEnd()} (rewound)` : text, width - 2).map((row) =>
    styled(row, style),
  );
  const mark: Row = [{ text: `${glyphs.prompt} `, color: "accent", bold: true }];
  return hangInMargin(open ? rows : firstRows(rows, PROMPT_ROWS, glyphs), mark, [spaces(2)]);
}
