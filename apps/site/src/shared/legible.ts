import { contrast, hexOf, readable, rgbOf } from "#color";
import type { StyledSpan } from "#render";
import { fixedLook } from "#render/internal";
import type { Picture } from "#web/rows-element";

/** The kit dims text down to the first of these ratios, and a web page's text needs the second. */
const DIMMEST = 3;
const REQUIRED = 4.55;
/** A colour with this much contrast stays as it is. */
const AMPLE = 7;

const lifted = new Map<string, StyledSpan["color"]>();

/** Faint colours are spread over a narrower range, and not cut off, so that a pulse still pulses. */
function lift(color: string, background: string): StyledSpan["color"] {
  const ink = rgbOf(color);
  const ground = rgbOf(background);
  const share = Math.max(0, (contrast(ink, ground) - DIMMEST) / (AMPLE - DIMMEST));
  return hexOf(readable(ink, [ground], REQUIRED + share * (AMPLE - REQUIRED)));
}

/** The picture with its faintest text made stronger, so that all of it reaches 4.5:1. */
export function legible(picture: Picture): Picture {
  const page = hexOf(fixedLook({ theme: picture.theme }).palette.theme.background);
  function strengthen(span: StyledSpan): StyledSpan {
    const background = span.background ?? page;
    const key = span.color + background;
    const color = lifted.get(key) ?? lift(span.color, background);
    lifted.set(key, color);
    return { ...span, color };
  }
  return { ...picture, rows: picture.rows.map((row) => row.map(strengthen)) };
}
