import { StyledText, TextAttributes, type TextChunk } from "@opentui/core";
import { safeLink } from "#text";
import { moves } from "../render/motion/live";
import type { Row, Span, Style } from "../render/text/row";
import { textWidth } from "../render/text/width";
import type { Look } from "../render/theme/look";
import { colorsOf } from "../render/theme/look";
import type { Palette } from "../render/theme/palette";
import { rgbaOf } from "../theme/colors";

export function attributesOf(span: Style, palette: Palette): number {
  // The engine's own inverse swaps the colours twice, and with few colours there is no background to swap in.
  const isMarked = span.inverse === true && palette.depth !== "full";
  return (
    (span.bold || isMarked ? TextAttributes.BOLD : 0) |
    (span.italic ? TextAttributes.ITALIC : 0) |
    (span.underline || isMarked || (span.emphasis !== undefined && palette.depth !== "full")
      ? TextAttributes.UNDERLINE
      : 0) |
    (span.strikethrough ? TextAttributes.STRIKETHROUGH : 0)
  );
}

export function toChunk(span: Span, palette: Palette): TextChunk {
  const { ink, ground } = colorsOf(span, palette);
  const link = safeLink(span.link);
  return {
    __isChunk: true,
    text: span.text,
    fg: rgbaOf(ink),
    bg: ground && rgbaOf(ground),
    attributes: attributesOf(span, palette),
    link: link ? { url: link } : undefined,
  };
}

const isBare = (span: Span): boolean =>
  span.text === "" ||
  (span.background === undefined &&
    !span.inverse &&
    !span.underline &&
    !span.strikethrough &&
    span.text.trim() === "");

/** Rows as the engine keeps them. Text that a painter will replace is left blank, as the painter's cells are see-through. */
export function toStyledText(rows: readonly Row[], look: Look): StyledText {
  const chunks: TextChunk[] = [];
  let blank = "";
  for (const [index, row] of rows.entries()) {
    if (index > 0) blank += "\n";
    for (const span of row) {
      const isReplaced = (span.live?.text ?? span.live?.spans) !== undefined && moves(span, look);
      if (isReplaced || isBare(span))
        blank += isReplaced ? " ".repeat(textWidth(span.text)) : span.text;
      else {
        if (blank) chunks.push({ __isChunk: true, text: blank });
        blank = "";
        chunks.push(toChunk(span, look.palette));
      }
    }
  }
  return new StyledText(chunks);
}
