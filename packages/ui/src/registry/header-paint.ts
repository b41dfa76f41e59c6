import type { RGBA } from "@opentui/core";
import { formatElapsed } from "../components/status-spans";
import { FRAME_INTERVAL } from "../motion/clock";
import { BREATH_LOW, LABEL_MOTIONS, MORPH_INTERVAL, type ToolMotion } from "../motion/curves";
import type { Paint } from "../motion/painter";
import type { Brush } from "../motion/sheet";
import { drawableSpinner, getSpinner, isDrawable, mappedSpinner } from "../spinners/catalogue";
import type { SpinnerPreset } from "../spinners/presets";
import { graphemes, padFrames, textWidth } from "../text/width";
import { type GlyphSet, iconsFor } from "../theme/glyphs";
import type { Look } from "../theme/look";
import type { Description } from "./describe";
import { type HeaderLayout, NARROWEST_TIMED } from "./header-line";

const DEFAULT_ICONS = { unicode: ["◦", "•"], ascii: [".", "o"] };
const CURSOR_BLINK = 480;

type Reel = Pick<SpinnerPreset, "frames" | "interval">;

/** What plays in an open call's first column: its spinner once it runs, if it has one, and otherwise its icons. */
export function reelOf(call: Description, names: readonly string[], set: GlyphSet, isStill: boolean): Reel {
  const icons = iconsFor(call.look.icons, set);
  const morph = {
    frames: padFrames(icons.length > 0 ? icons : iconsFor(DEFAULT_ICONS, set)),
    interval: MORPH_INTERVAL,
  };
  if (call.outcome === "pending" || isStill) return morph;
  const chosen =
    call.look.spinner === undefined ? names.map(mappedSpinner).find(Boolean) : getSpinner(call.look.spinner);
  if (icons.length > 0 && !(chosen && isDrawable(chosen, set))) return morph;
  return drawableSpinner(chosen ?? getSpinner(), set);
}

type Cell = { text: string; column: number };

function cellsOf(label: string, start: number): Cell[] {
  let column = start;
  return graphemes(label).map((text) => {
    const cell = { text, column };
    column += textWidth(text);
    return cell;
  });
}

/** Draws each run of one colour with one call. */
function drawRuns(brush: Brush, x: number, y: number, cells: readonly Cell[], colorAt: (index: number) => RGBA): void {
  let run = "";
  let runColumn = 0;
  let runColor: RGBA | undefined;
  for (let index = 0; index <= cells.length; index++) {
    const cell = cells[index];
    const color = cell && colorAt(index);
    if (color !== runColor) {
      if (runColor) brush.drawText(run, x + runColumn, y, runColor);
      run = "";
      runColumn = cell?.column ?? 0;
      runColor = color;
    }
    run += cell?.text ?? "";
  }
}

/** The painter of an open call's moving cells. All that does not depend on the time is worked out here, once. */
export function headerPaint(call: Description, layout: HeaderLayout, reel: Reel, width: number, look: Look): Paint {
  const { palette, glyphs } = look;
  const isFull = look.motion === "full";
  const color = call.look.color ?? "info";
  const ink = palette.ink(color);
  const motion: ToolMotion = call.outcome === "pending" ? "breathe" : (call.look.motion ?? "breathe");
  const curve = LABEL_MOTIONS[motion];
  const cells = cellsOf(layout.label, layout.labelColumn).filter((cell) => cell.column < layout.endColumn);
  const start = width >= NARROWEST_TIMED ? call.start : undefined;
  const hasCursor = motion === "cursor" && width >= NARROWEST_TIMED;

  return (brush, x, y, { time, interval, now }) => {
    if (start !== undefined) {
      const elapsed = formatElapsed(now - start, interval);
      brush.drawText(elapsed, x + width - elapsed.length, y, palette.theme.textMuted);
    }
    if (!isFull) return;
    // At a low frame rate, sampling a fast spinner by time could land on the same frame every time.
    const step = Math.floor(time / (interval > FRAME_INTERVAL ? Math.max(interval, reel.interval) : reel.interval));
    brush.drawText(reel.frames[step % reel.frames.length] ?? "", x, y, ink);
    // A few frames a second are too few for a fade, and colour changes are most of the bytes.
    if (interval > FRAME_INTERVAL) return;
    drawRuns(brush, x, y, cells, (index) => palette.fade(color, curve(time, index, cells.length), BREATH_LOW));
    if (hasCursor && Math.floor(time / CURSOR_BLINK) % 2 === 0)
      brush.drawText(glyphs.cursor, x + layout.endColumn, y, ink);
  };
}
