import type { Call, SessionState } from "#model";
import { formatCount, isTrouble, outcomeOf, turnOf } from "#model";
import type { CallFacts } from "../call/facts";
import { factsOf } from "../call/facts";
import type { CallLayout } from "../call/rows";
import { callRows, captureCall, indented, needsSolid } from "../call/rows";
import { descriptionOf } from "../registry/lookup";
import type { Row } from "../text/row";
import { muted } from "../text/row";
import { foldRow } from "./fold";
import type { MessageFacts } from "./message";
import { messageRows } from "./message";
import type { Item } from "./outline";
import { branchLayout, inTree } from "./tree";
import { turnEndRow } from "./turn";

const CORRECTION = "  correction: ";

/** What an item's look depends on. */
export type ItemFacts = Pick<Item, "entry" | "trail"> &
  Pick<MessageFacts, "thinking"> & {
    kind: Item["kind"] | "correction";
    calls?: readonly Call[];
    /** For a call, that it is its tool's newest while the session is at work. For a message, that it may still grow. */
    current?: boolean;
    /** It is for the scrollback, where no later call can take its place. */
    isFinal?: boolean;
    /** For a call, the facts to draw where they are not simply its own. */
    call?: CallFacts;
    /** For the line that ends a turn, and for thinking. */
    session?: SessionState;
  };

/** A call's facts as an item of a list has them. */
export const listedFacts = (entry: Call, { call, current, isFinal }: ItemFacts): CallFacts => ({
  ...(call ?? factsOf(entry)),
  current,
  superseded: entry.isSuperseded && !isFinal,
});

function correctionRows(call: Call, layout: CallLayout): Row[] {
  const width = Math.max(1, layout.width - CORRECTION.length);
  const [header = [], ...below] = callRows(factsOf(call), {
    ...layout,
    width,
    isBare: true,
    captured: undefined,
    open: isTrouble(outcomeOf(call)) && undefined,
  });
  return [[{ text: CORRECTION, color: "warning" }, ...header], ...indented(below)];
}

/** One item of a session's outline, in its place in a tree. */
export function itemRows(item: ItemFacts, given: CallLayout): readonly Row[] {
  const { kind, entry, trail, calls = [], session } = item;
  return inTree(trail, given, (layout) => {
    const { width, folder, registry, look } = layout;
    const turn = kind === "turn" && session && turnOf(session, entry);
    if (turn) return [turnEndRow(session, turn, layout)];
    if (entry.kind !== "call") return messageRows(entry, layout, item);
    if (kind === "entry") return callRows(listedFacts(entry, item), { ...layout, isCapped: true });
    if (kind === "correction") return correctionRows(entry, layout);
    if (kind === "more")
      return [[muted(`${look.glyphs.ellipsis} ${formatCount(calls.length, "earlier call")}`)]];
    return [
      foldRow(
        calls,
        layout.open === true,
        (call) => descriptionOf(call, folder, registry),
        width,
        look.glyphs,
        layout.endedAt,
      ),
    ];
  });
}

/** The same, with what a Solid renderer draws. */
export async function capturedItemRows(
  item: ItemFacts,
  layout: CallLayout,
  now?: number,
): Promise<readonly Row[]> {
  const { kind, entry, trail } = item;
  const isSolid = kind === "entry" && entry.kind === "call" && needsSolid(entry, layout.registry);
  const captured = isSolid
    ? await captureCall(factsOf(entry), { ...branchLayout(trail, layout), isCapped: true }, now)
    : undefined;
  return itemRows(item, { ...layout, captured });
}
