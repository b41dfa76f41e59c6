import { type CliRenderer, OptimizedBuffer } from "@opentui/core";
import { TRANSPARENT } from "../motion/sheet";
import type { Row, Span } from "../render/text/row";
import { rowWidth } from "../render/text/row";
import { disputedIn, textWidth } from "../render/text/width";
import type { ScreenLook } from "../theme/use-look";
import { toChunk } from "./chunks";

type Glyph = { char: number; x: number; y: number; span: Span };
type Encoder = { buffer: OptimizedBuffer; chars: Map<string, number | undefined> };

const encoders = new WeakMap<object, Encoder>();

/** The engine's code for a character that is two cells wide, whatever it would count by itself. */
function wideChar(renderer: CliRenderer, text: string): number | undefined {
  const owner = renderer.nativeScene;
  const encoder = encoders.get(owner) ?? {
    buffer: OptimizedBuffer.create(1, 1, "unicode-wide", { owner }),
    chars: new Map(),
  };
  encoders.set(owner, encoder);
  if (!encoder.chars.has(text))
    encoder.chars.set(text, encoder.buffer.encodeUnicode(text).data[0]?.char);
  return encoder.chars.get(text);
}

/**
 * The engine gives a letter with a spacing vowel sign one cell, and so writes over the sign. In tmux it gives a joined
 * emoji four, and leaves two of them stale. So such characters are left blank in the rows, and painted on top.
 */
export function setDisputedAside(
  rows: readonly Row[],
  renderer: CliRenderer,
): { rows: readonly Row[]; glyphs: Glyph[] } {
  const glyphs: Glyph[] = [];
  const blanked = rows.map((row, y) => {
    if (!row.some(({ text }) => disputedIn(text))) return row;
    return row.map((span, index) => {
      const pattern = disputedIn(span.text);
      const blank = (found: string, offset: number): string => {
        const char = wideChar(renderer, found);
        if (char !== undefined)
          glyphs.push({
            char,
            y,
            span,
            x: rowWidth(row.slice(0, index)) + textWidth(span.text.slice(0, offset)),
          });
        return " ".repeat(textWidth(found));
      };
      return pattern ? { ...span, text: span.text.replace(pattern, blank), live: undefined } : span;
    });
  });
  return { rows: glyphs.length > 0 ? blanked : rows, glyphs };
}

export function paintDisputed(
  buffer: OptimizedBuffer,
  glyphs: readonly Glyph[],
  left: number,
  top: number,
  look: ScreenLook,
): void {
  for (const { char, x, y, span } of glyphs) {
    if (top + y < 0 || top + y >= buffer.height || left + x < 0) continue;
    const {
      fg = look.colors.theme.text,
      bg = TRANSPARENT,
      attributes,
    } = toChunk(span, look.palette);
    buffer.drawChar(char, left + x, top + y, fg, bg, attributes);
  }
}
