import type { Outcome, SessionState, Turn } from "#model";
import {
  callsIn,
  formatCount,
  formatDuration,
  formatNumber,
  outcomeOf,
  summariseTurn,
} from "#model";
import type { DiffSource } from "#model/internal";
import { costText, shortTokensText } from "#model/internal";
import { diffOf } from "../call/describe";
import { fillState } from "../call/facts";
import type { CallLayout } from "../call/rows";
import { fromAnimation } from "../registry/lookup";
import type { Registry } from "../registry/registry";
import type { Row, Span } from "../text/row";
import { cutRow, muted, rowWidth, spaces } from "../text/row";
import { dotted, fixedFact } from "./title";

/** A renderer's own diff, for the calls whose metadata has none. */
export const rendererDiffs =
  (registry?: Registry): DiffSource =>
  (call) =>
    fromAnimation(
      call,
      registry,
      (animation) => animation.diff && diffOf(animation, fillState(call.state)),
    );

/** The outcomes of a call that did not fail, but was kept from its end. */
const STOPPED: readonly Outcome[] = ["denied", "cancelled", "unfinished"];

/** What came of the `troubles` calls of a turn that did not succeed. Only those that failed are called failures. */
function troubleFacts(state: SessionState, turn: Turn, troubles: number): Span[] {
  if (troubles === 0) return [];
  const outcomes = callsIn(state, turn).map((call) => outcomeOf(call));
  const stopped: Span[] = [];
  let failures = troubles;
  for (const outcome of STOPPED) {
    const count = outcomes.filter((found) => found === outcome).length;
    if (count > 0) stopped.push({ text: `${formatNumber(count)} ${outcome}`, color: "warning" });
    failures -= count;
  }
  if (failures === 0) return stopped;
  const failed: Span = { text: formatCount(failures, "failure"), color: "error" };
  return [fixedFact(state, failures, turn) ?? failed, ...stopped];
}

/** A turn's time, calls, failures, files, tokens and cost, as far as it has any. */
export function turnFacts(state: SessionState, turn: Turn, registry?: Registry): Span[] {
  const { milliseconds, calls, failures, files, usage } = summariseTurn(
    state,
    turn,
    rendererDiffs(registry),
  );
  const facts: Span[] = [
    muted(milliseconds === undefined ? "" : formatDuration(milliseconds)),
    muted(calls > 0 ? formatCount(calls, "call") : ""),
    ...troubleFacts(state, turn, failures),
    muted(files > 0 ? formatCount(files, "file") : ""),
    muted(shortTokensText(usage)),
    muted(usage.cost ? costText(usage) : ""),
  ];
  return facts.filter(({ text }) => text !== "");
}

/** The line that ends a turn. */
export function turnEndRow(
  state: SessionState,
  turn: Turn,
  { width, registry, look: { glyphs } }: CallLayout,
): Row {
  const rule = (cells: number): Span => ({
    text: glyphs.rule.repeat(Math.max(0, cells)),
    color: "border",
  });
  const facts = dotted([muted(`turn ${turn.number}`), ...turnFacts(state, turn, registry)], glyphs);
  const row = cutRow([spaces(2), ...facts, spaces(1)], width, glyphs.ellipsis);
  return [...row, rule(width - rowWidth(row))];
}
