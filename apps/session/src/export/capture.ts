import { type CapturedSpan, type CliRenderer, getLinkId, type RGBA, TextAttributes } from "@opentui/core";
import { safeLink } from "../../../../packages/ui/src/text/line";
import { graphemes, textWidth } from "../../../../packages/ui/src/text/width";
import { mix } from "../../../../packages/ui/src/theme/color";
import { isAscii } from "../../../../packages/ui/src/theme/glyphs";
import type { Run, Strip, Style } from "./picture";

/** How much of its colour text keeps under the terminal's own "dim". */
const DIM = 0.7;

export const toHex = (color: RGBA): string => `#${Uint8Array.from(color.toInts().slice(0, 3)).toHex()}`;

function styleOf({ fg, bg, attributes }: CapturedSpan, backdrop: RGBA): Style {
  const has = (attribute: number): boolean => (attributes & attribute) !== 0;
  const behind = bg.a === 0 ? backdrop : bg;
  const [ink, ground] = has(TextAttributes.INVERSE) ? [behind, fg] : [fg, behind];
  return {
    color: toHex(has(TextAttributes.DIM) ? mix(ground, ink, DIM) : ink),
    background: toHex(ground) === toHex(backdrop) ? undefined : toHex(ground),
    bold: has(TextAttributes.BOLD),
    italic: has(TextAttributes.ITALIC),
    underline: has(TextAttributes.UNDERLINE),
    strikethrough: has(TextAttributes.STRIKETHROUGH),
  };
}

const kindOf = (character: string): Run["kind"] => {
  if (isAscii(character)) return "ascii";
  return character.length === 1 && /\p{L}/u.test(character) ? "letters" : "symbol";
};

function runsOf(text: string, start: number, style: Style, linkAt?: (column: number) => string | undefined): Run[] {
  if (!linkAt && isAscii(text)) return [{ kind: "ascii", text, column: start, width: text.length, style }];
  const runs: Run[] = [];
  let column = start;
  for (const character of graphemes(text)) {
    const [kind, width, link] = [kindOf(character), textWidth(character), linkAt?.(column)];
    const last = runs.at(-1);
    if (last?.kind === kind && kind !== "symbol" && last.link === link && last.width === last.text.length * width) {
      last.text += character;
      last.width += width;
    } else runs.push({ kind, text: character, column, width, style, link });
    column += width;
  }
  return runs;
}

function withoutBlankEnd(runs: Run[]): Strip {
  for (let last = runs.at(-1); last?.kind === "ascii" && !last.style.background; last = runs.at(-1)) {
    last.text = last.text.trimEnd();
    last.width = last.text.length;
    if (last.text) break;
    runs.pop();
  }
  return runs;
}

/** The frame that the renderer drew last. */
export function captureStrips(renderer: CliRenderer, backdrop: RGBA): Strip[] {
  const buffer = renderer.currentRenderBuffer;
  const links = buffer.withBuffers(({ attributes }) => attributes.map(getLinkId));
  return buffer.getSpanLines().map(({ spans }, y) => {
    const hasLinks = links.subarray(y * buffer.width, (y + 1) * buffer.width).some(Boolean);
    const linkAt = (x: number): string | undefined => safeLink(renderer.getLinkAt(x, y) ?? undefined);
    const runs: Run[] = [];
    let column = 0;
    for (const span of spans) {
      const text = span.attributes & TextAttributes.HIDDEN ? " ".repeat(span.width) : span.text;
      runs.push(...runsOf(text, column, styleOf(span, backdrop), hasLinks ? linkAt : undefined));
      column += span.width;
    }
    return withoutBlankEnd(runs);
  });
}
