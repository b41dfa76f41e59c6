// What a view keeps of an item from frame to frame, and the transitions that begin when that changes.
import type { Entry } from "#model";
import type { Row } from "../text/row";
import type { Cues, ItemInFrame } from "./cues";
import type { Drawing, Listed } from "./drawing";
import type { Passing } from "./passing";
import type { Playing, Transition } from "./transition";

export type Kept = {
  drawing: Drawing;
  passing?: Passing;
  restsAt?: number;
  playing?: Playing;
};

const shownBy = ({ playing, drawing }: Kept): readonly Row[] =>
  playing?.shown ?? drawing.rows ?? [];

const standingOf = ({ rows = [], facts }: Drawing): ItemInFrame => ({
  rows,
  status: facts.call?.state.status,
});

/** For an item that has been drawn anew: its arrival, or its change from what was shown. */
export function cueFor(
  cues: Cues,
  item: Listed,
  drawing: Drawing,
  earlier: Kept | undefined,
): Transition | undefined {
  const { kind, entry } = item;
  if (!earlier) return cues.arrival(kind === "entry" && cues.isNew(entry), entry.kind === "call");
  return cues.change(item, standingOf(earlier.drawing), standingOf(drawing), shownBy(earlier));
}

/** For a fold that has taken in calls that were in view: their rows close up into it, from the time `start`. */
export function intakeOf(
  fold: Listed,
  inView: ReadonlyMap<Listed, Kept>,
  start: number | undefined,
  height: number,
): Transition | undefined {
  const { calls = [] } = fold;
  const earlier = inView.get(fold);
  const had = earlier?.drawing.facts.calls?.length ?? 0;
  if (start === undefined || fold.open || calls.length <= had) return undefined;
  const newest: readonly Entry[] = calls.slice(had).slice(-height);
  const taken = [...inView].filter(
    ([{ kind, entry }]) => kind === "entry" && newest.includes(entry),
  );
  const rows = taken.flatMap(([, kept]) => shownBy(kept));
  if (rows.length === 0) return undefined;
  return { start, before: [...(earlier ? shownBy(earlier) : []), ...rows] };
}
