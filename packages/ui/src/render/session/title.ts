import type { Entry, Outcome, SessionState, Turn } from "#model";
import {
  formatCount,
  formatDuration,
  formatNumber,
  groupFailures,
  isFinished,
  outcomeOf,
} from "#model";
import { isWrapper, TROUBLES } from "#model/internal";
import { oneLine } from "#text";
import type { Row, Span } from "../text/row";
import { cutRow, muted, rowWidth, spaces } from "../text/row";
import type { Glyphs } from "../theme/glyphs";
import type { Look } from "../theme/look";
import type { Color } from "../theme/palette";

/** One row with text at both ends. The left gives way first. */
export function spreadRow(left: Row, right: Row, width: number, { ellipsis }: Glyphs): Row {
  const end = cutRow(right, Math.max(0, width - Math.min(12, rowWidth(left) + 2)), ellipsis);
  const start = cutRow(left, width - rowWidth(end) - 2, ellipsis);
  return [...start, spaces(width - rowWidth(start) - rowWidth(end)), ...end];
}

export const dotted = (parts: readonly Span[], glyphs: Glyphs): Row =>
  parts.flatMap((part, index) => (index > 0 ? [muted(` ${glyphs.dot} `), part] : [part]));

/** The calls that did not go well, kept up to date from the entries that change. */
export class Troubles {
  readonly #calls = new Map(TROUBLES.map((outcome) => [outcome, new Set<Entry>()]));

  review(entries: readonly Entry[]): this {
    for (const entry of entries) {
      const outcome =
        entry.kind === "call" && isFinished(entry.status) && !isWrapper(entry) && outcomeOf(entry);
      for (const [trouble, calls] of this.#calls)
        if (trouble === outcome) calls.add(entry);
        else calls.delete(entry);
    }
    return this;
  }

  all(): Entry[] {
    return [...this.#calls.values()].flatMap((calls) => [...calls]);
  }

  counts(): [Outcome, number][] {
    return [...this.#calls].map(([outcome, calls]) => [outcome, calls.size]);
  }
}

export const titleOf = (state: SessionState, name = "toolglow"): string =>
  oneLine((state.title ?? name).slice(0, 1000));

/** More failures than this are not searched for what came of them. */
const MOST_FIXED = 8;

/** Says that these failures of a session, or of one turn, all passed later. Undefined where they did not. */
export function fixedFact(state: SessionState, failures: number, turn?: Turn): Span | undefined {
  if (failures === 0 || failures > MOST_FIXED) return undefined;
  if (!groupFailures(state, turn).every(({ passed }) => passed)) return undefined;
  return { text: `${formatCount(failures, "failure")} fixed`, color: "success" };
}

function troubleFact(state: SessionState, outcome: Outcome, calls: number): Span {
  const count = formatNumber(calls);
  if (outcome === "warning") return { text: formatCount(calls, "warning"), color: "warning" };
  if (outcome !== "failed") return { text: `${count} ${outcome}`, color: "warning" };
  const fixed = state.ended ? fixedFact(state, calls) : undefined;
  return fixed ?? { text: `${count} failed`, color: "error" };
}

/** How a session stands: its agent, its counts and its length. */
export function titleFacts(state: SessionState, troubles: Troubles): Span[] {
  const { agent, open, time } = state;
  const waiting = [...open].filter((call) => call.permission || call.tool === "ask").length;
  const count = (number: number, word: string, color: Color): Span[] =>
    number > 0 ? [{ text: `${formatNumber(number)} ${word}`, color }] : [];
  const seconds = time ? Math.floor((time.end - time.start) / 1000) : 0;
  return [
    ...(agent ? [muted(oneLine(agent).slice(0, 40))] : []),
    ...count(open.size - waiting, "running", "primary"),
    ...count(waiting, "waiting", "warning"),
    ...troubles
      .counts()
      .filter(([, calls]) => calls > 0)
      .map(([outcome, calls]) => troubleFact(state, outcome, calls)),
    ...(seconds > 0 ? [muted(seconds < 60 ? `${seconds}s` : formatDuration(seconds * 1000))] : []),
  ];
}

/** A session's title and how it stands, on one row. */
export function titleRow(
  state: SessionState,
  troubles: Troubles,
  name: string | undefined,
  { width, look: { glyphs } }: { width: number; look: Look },
): Row {
  const title = [{ text: titleOf(state, name), bold: true }];
  return spreadRow(title, dotted(titleFacts(state, troubles), glyphs), width, glyphs);
}
