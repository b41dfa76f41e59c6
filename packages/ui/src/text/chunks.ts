import { StyledText, TextAttributes, type TextChunk } from "@opentui/core";
import type { Palette } from "../theme/palette";
import { type Line, type Span, safeLink } from "./line";

/** The engine's own inverse swaps the colours and also tells the terminal to, which leaves the text unreadable. */
function withoutInverse(span: Span, palette: Palette): Span {
  if (!span.inverse) return span;
  if (palette.depth !== "full") return { ...span, bold: true, underline: true };
  return { ...span, color: span.background ?? "background", background: span.color ?? "text" };
}

export function toChunk(given: Span, palette: Palette): TextChunk {
  const span = withoutInverse(given, palette);
  const color = span.color ?? "text";
  // With few colours there is no telling what can be read on a background.
  const ground = palette.depth === "full" ? span.background : undefined;
  const link = safeLink(span.link);
  return {
    __isChunk: true,
    text: span.text,
    fg:
      span.opacity !== undefined && ground === undefined
        ? palette.fade(color, span.opacity)
        : palette.ink(color, ground),
    bg: ground === undefined ? undefined : palette.exact(ground),
    attributes:
      (span.bold ? TextAttributes.BOLD : 0) |
      (span.italic ? TextAttributes.ITALIC : 0) |
      (span.underline ? TextAttributes.UNDERLINE : 0) |
      (span.strikethrough ? TextAttributes.STRIKETHROUGH : 0),
    link: link ? { url: link } : undefined,
  };
}

export function toStyledText(lines: readonly Line[], palette: Palette): StyledText {
  const chunks: TextChunk[] = [];
  lines.forEach((line, index) => {
    if (index > 0) chunks.push({ __isChunk: true, text: "\n" });
    for (const span of line) if (span.text) chunks.push(toChunk(span, palette));
  });
  return new StyledText(chunks);
}
