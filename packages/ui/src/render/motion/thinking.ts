import type { SessionState } from "#model";
import { flowOf } from "#model/internal";
import { drawableSpinner, getSpinner, getSpinnerNames } from "../spinners/catalogue";
import type { Row, Span } from "../text/row";
import { spaces } from "../text/row";
import type { Look } from "../theme/look";
import type { Color, Palette } from "../theme/palette";
import type { Live, Moment } from "./live";
import { cycling, THINKING_INTERVAL } from "./live";
import type { ToolMotion } from "./signatures";
import { MOTION_NAMES, signatureOf } from "./signatures";

/** How thinking moves: as a tool's `motion` does, or as the spinner of this name. */
export type ThinkingMotion = ToolMotion | (string & {});

/** Throws where the name is neither a motion's nor a spinner's. */
export function checkThinking(thinking: ThinkingMotion | false | undefined): void {
  if (thinking === undefined || thinking === false || typeof thinking === "function") return;
  if (MOTION_NAMES.includes(thinking) || getSpinnerNames().includes(thinking)) return;
  throw new Error(
    `Unknown thinking "${thinking}". Give a function, a spinner's name, or one of ${MOTION_NAMES.join(", ")}.`,
  );
}

/** The colours that flow through the word and the strand, in a ring. None is red or green. */
const HUES = ["mauve", "blue", "sky", "lavender", "pink"] as const;
const STEPS_BETWEEN_HUES = 20;
/** The cells that one round of the hues is spread over. */
const RING_CELLS = 30;
const STRAND_CELLS = 10;

/** Waves that pass in a second while no text comes, and how many more in a flood. */
const IDLE_RATE = 0.55;
const FLOOD_RATE = 2.2;
/** The dots from one crest to the next. A cell is two dots wide, and four high. */
const WAVELENGTH = 13;
/** Above this level of the flow, a second strand unwinds from the first. */
const TWINED_FROM = 0.12;

const BRAILLE = 0x2800;
/** The bit of each dot in a braille cell, by column and then from the top. */
const DOTS = [
  [0x01, 0x02, 0x04, 0x40],
  [0x08, 0x10, 0x20, 0x80],
] as const;
const ASCII_HEIGHTS = "'-._";

/** How many waves have passed, and how fast text is coming, from 0 to 1. */
type Swell = { waves: number; level: number };

function swellAt({ time, now }: Moment, session: SessionState | undefined): Swell {
  const { level, total } = flowOf(session, now);
  return { waves: (time * IDLE_RATE + total * FLOOD_RATE) / 1000, level };
}

/** The row of dots, from 0 at the top to 3, that a strand goes through in a column. `twist` is in waves. */
function heightAt(dot: number, { waves, level }: Swell, twist: number): number {
  const taper = Math.sin((Math.PI * (dot + 2)) / (2 * STRAND_CELLS + 3)) ** 0.3;
  const reach = (1.45 + 0.5 * level) * taper;
  const height = 1.5 + reach * Math.sin(2 * Math.PI * (dot / WAVELENGTH - waves + twist));
  return Math.round(Math.max(0, Math.min(3, height)));
}

function strandCell(cell: number, swell: Swell): string {
  const twist = Math.min(0.5, Math.max(0, swell.level - TWINED_FROM) * 1.8);
  let bits = 0;
  for (const [side, column] of DOTS.entries()) {
    const dot = 2 * cell + side;
    bits |= column[heightAt(dot, swell, 0)] ?? 0;
    bits |= column[heightAt(dot, swell, twist)] ?? 0;
  }
  return String.fromCharCode(BRAILLE + bits);
}

const asciiCell = (cell: number, swell: Swell): string =>
  ASCII_HEIGHTS.charAt(heightAt(2 * cell, swell, 0));

function ringOf(palette: Palette): Color[] {
  return HUES.flatMap((from, place) => {
    const to = HUES[(place + 1) % HUES.length] ?? from;
    return Array.from({ length: STEPS_BETWEEN_HUES }, (_, step) =>
      palette.depth === "full" ? palette.blend(from, to, step / STEPS_BETWEEN_HUES) : from,
    );
  });
}

/** The ring of the palette that was last used. */
let mixed: { palette: Palette; ring: readonly Color[] } | undefined;

/** The colour of a cell, as the hues drift to the right. */
function hueAt(cell: number, { waves }: Swell, palette: Palette): Color {
  if (mixed?.palette !== palette) mixed = { palette, ring: ringOf(palette) };
  const turns = cell / RING_CELLS - waves / 2;
  return mixed.ring[Math.floor((turns - Math.floor(turns)) * mixed.ring.length)] ?? "mauve";
}

/** The kit's own signature: colours flow through the word and on into a strand, which twines as text comes faster. */
function strandRow(words: string, look: Look, session: SessionState | undefined): Row {
  if (look.motion !== "full") return [{ text: words, color: "accent" }];
  const cellOf = look.glyphs.set === "ascii" ? asciiCell : strandCell;
  const start = words.length + 1;
  const text = words.padEnd(start + STRAND_CELLS);
  function spans(moment: Moment): Row {
    const swell = swellAt(moment, session);
    return Array.from(
      text,
      (letter, cell): Span => ({
        text: cell < start ? letter : cellOf(cell - start, swell),
        color: hueAt(cell, swell, look.palette),
      }),
    );
  }
  return [{ text, color: "accent", live: { spans, interval: THINKING_INTERVAL } }];
}

/** A mark and a word that say that the model is thinking, and move for as long as it does. */
export function thinkingRow(
  word: string,
  thinking: ThinkingMotion | undefined,
  look: Look,
  session: SessionState | undefined,
): Row {
  const { reasoning, set } = look.glyphs;
  const color = "accent";
  if (thinking === undefined) return strandRow(`${reasoning} ${word}`, look, session);
  if (typeof thinking === "string" && !MOTION_NAMES.includes(thinking)) {
    const { frames, interval } = drawableSpinner(getSpinner(thinking), set);
    return [cycling(frames, interval, { color }), spaces(1), { text: word, color }];
  }
  const { label, subject } = signatureOf(thinking as ToolMotion);
  // A motion that plays beside a tool's label has only the word to play on here.
  const curve = thinking === "ping" ? signatureOf("scan").label : label;
  const live: Live = subject?.("sky") ?? {
    opacity: ({ time }, index, length) => curve(time, index, length),
  };
  return [
    { text: `${reasoning} `, color },
    { text: word, color, live: { ...live, interval: THINKING_INTERVAL } },
  ];
}
