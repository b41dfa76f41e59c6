import type { SessionState } from "#model";
import { CallRecord } from "#model/internal";
import { factsOf, watched } from "../call/facts";
import type { CallLayout } from "../call/rows";
import type { ItemFacts } from "../session/item-rows";
import { itemRows } from "../session/item-rows";
import type { Row } from "../text/row";
import type { Viewport, ViewSettings } from "./settings";

/** Something that a view lists. */
export type Listed = Pick<ItemFacts, "kind" | "entry" | "trail" | "calls"> & {
  hasGap: boolean;
  /** The reader's choice. */
  open?: boolean;
  /** For a call that the host draws itself: the rows that stand for it. */
  filled?: readonly Row[];
};

/** An item as it was drawn. It is replaced, and never changed, when its look does. */
export type Drawing = {
  readonly facts: ItemFacts;
  readonly layout: CallLayout;
  /** Undefined for a call that the host draws itself. */
  readonly rows?: readonly Row[];
};

/** What all the items of a frame are drawn in. */
type Scene = { state: SessionState; settings: ViewSettings; viewport: Viewport };

/** Whether a drawing still holds for these facts and this layout. */
export const isSame = ({ facts, layout }: Drawing, next: ItemFacts, within: CallLayout): boolean =>
  facts.trail === next.trail &&
  facts.calls === next.calls &&
  facts.current === next.current &&
  layout.open === within.open &&
  layout.endedAt === within.endedAt &&
  layout.hasWaitedLong === within.hasWaitedLong;

/** Draws one item. `earlier` is the drawing that this one replaces. */
export function drawItem(
  scene: Scene,
  given: ItemFacts,
  layout: CallLayout,
  earlier?: Drawing,
): Drawing {
  const { settings } = scene;
  const facts: ItemFacts = { ...given, session: scene.state, thinking: settings.thinking };
  const { kind, entry } = facts;
  if (kind !== "entry" || entry.kind !== "call")
    return { facts, layout, rows: itemRows(facts, layout) };

  const isMounted = settings.mounts?.(entry) === true;
  const state = isMounted || layout.open ? entry.state : CallRecord.glimpseOf(entry);
  facts.call = watched(factsOf(entry, state), earlier?.facts.call, scene.viewport.now);
  return { facts, layout, rows: isMounted ? undefined : itemRows(facts, layout) };
}
