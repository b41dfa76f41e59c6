import type { Row, Span } from "../text/row";
import type { Color } from "../theme/palette";
import { SETTLE_TIME } from "./curves";
import { landed, TINT } from "./landing";
import { flash } from "./landings";
import type { Live } from "./live";

/** Rows past these are below the screen, or too many to follow. */
const MOST_LIT_ROWS = 40;
/** The part of a landing in which the changes take their turns. Each then has the rest of it to fade. */
const TURNS = 0.45;

const SIDES = [
  ["diffRemovedBackground", "diffRemoved"],
  ["diffAddedBackground", "diffAdded"],
] as const;

/** Spans that light up as one. */
type Change = { spans: Span[]; color: Color };

/** The runs of changed words in one side of a row, or else all of its code where that was added. */
function changesIn(code: readonly Span[], color: Color): Change[] {
  const changes: Change[] = [];
  for (const [index, span] of code.entries()) {
    if (span.emphasis === undefined) continue;
    if (code[index - 1]?.emphasis === undefined) changes.push({ spans: [], color });
    changes.at(-1)?.spans.push(span);
  }
  const isNewLine = color === "diffAdded" && changes.length === 0 && code.length > 0;
  return isNewLine ? [{ spans: [...code], color }] : changes;
}

function lightOf(span: Span, color: Color, turn: number, endedAt: number): Live {
  const isWord = span.emphasis !== undefined;
  return {
    until: endedAt + SETTLE_TIME,
    glow: {
      color,
      dye: 0,
      tint: isWord ? TINT : TINT * 0.7,
      unlit: { emphasis: undefined },
      amount(moment) {
        const progress = landed(moment, endedAt);
        return progress < turn ? -1 : flash(progress, turn, turn + 1 - TURNS);
      },
    },
  };
}

/** A diff's rows as they land: its changed words light up in reading order, and a wholly new line as one. */
export function landChanges(rows: Row[], endedAt: number | undefined): Row[] {
  if (endedAt === undefined) return rows;
  const lit = rows.slice(0, MOST_LIT_ROWS);
  const changes = lit.flatMap((row) =>
    SIDES.flatMap(([ground, color]) => {
      const code = row.filter((span) => span.background === ground && !span.isMargin && span.text);
      return changesIn(code, color);
    }),
  );
  const lights = new Map<Span, Live>();
  for (const [index, { spans, color }] of changes.entries()) {
    const turn = (TURNS * (index + 0.5)) / changes.length;
    for (const span of spans) lights.set(span, lightOf(span, color, turn, endedAt));
  }
  const withLight = (span: Span): Span =>
    lights.has(span) ? { ...span, live: lights.get(span) } : span;
  return [...lit.map((row) => row.map(withLight)), ...rows.slice(MOST_LIT_ROWS)];
}
