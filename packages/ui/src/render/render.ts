import type { Call, SessionState } from "#model";
import { netChanges } from "#model";
import { listedCall } from "#model/internal";
import type { CallInput, NestedCall } from "./call/facts";
import { factsOf } from "./call/facts";
import type { CallLayout } from "./call/rows";
import { callRows } from "./call/rows";
import { beatFrom, canBeCalmed, firstSpotlit } from "./motion/crowd";
import { settlingSince } from "./motion/curves";
import { nextFrameOf } from "./motion/frames";
import type { Live } from "./motion/live";
import type { ThinkingMotion } from "./motion/thinking";
import { checkThinking } from "./motion/thinking";
import type { StyledRow } from "./output/resolve";
import { resolveCalm, resolveRows } from "./output/resolve";
import type { Registry } from "./registry/registry";
import { changeSections } from "./session/reports";
import { inTree, nestedCalls } from "./session/tree";
import { rendererDiffs } from "./session/turn";
import { tokenize } from "./text/grammars";
import { highlightWith } from "./text/highlight";
import type { Row } from "./text/row";
import { cutRow } from "./text/row";
import type { LookOptions } from "./theme/look";
import { fixedLook, stilled } from "./theme/look";
import { ListView } from "./view/list-view";
import type { ViewSettings } from "./view/settings";

export type RenderOptions = LookOptions & {
  /** Columns. No row is wider. */
  width: number;
  /** The time to draw, in epoch milliseconds. Default: none, which draws everything at rest. */
  now?: number;
  /** True shows whole bodies, and false none. Default: as each tool starts out. */
  open?: boolean;
  /** Paths under it are shown relative to it. Default: a session's own folder. */
  cwd?: string;
  /** Default: `ToolRegistry`. */
  registry?: Registry;
  /** How thinking moves: a tool's `motion`, or a spinner's name. False keeps it still. Default: the kit's strand. */
  thinking?: ThinkingMotion | false;
};

let isHighlighting = false;

/** A view's settings for these options. */
export function settingsOf(options: Omit<RenderOptions, "width">): ViewSettings {
  // Were the grammars loaded later, the same arguments would give other rows then.
  if (!isHighlighting) highlightWith(tokenize);
  isHighlighting = true;
  const { open, cwd, registry, thinking } = options;
  checkThinking(thinking);
  return { look: fixedLook(options), open, cwd, registry, thinking };
}

export function checkedWidth(width: number): number {
  if (width >= 1 && Number.isFinite(width)) return Math.floor(width);
  throw new RangeError(`The width must be a count of columns, not ${width}.`);
}

function layoutOf(options: RenderOptions): CallLayout {
  const width = checkedWidth(options?.width);
  const { look, open, cwd, registry } = settingsOf(options);
  const isStill = options.now === undefined;
  return { width, look: isStill ? stilled(look) : look, open, folder: cwd, registry };
}

/** Rows as a host gets them: no wider than asked, with the theme and the time applied. */
export const finish = (
  rows: readonly Row[],
  { look, width }: Pick<CallLayout, "look" | "width">,
  now: number | undefined,
): StyledRow[] =>
  resolveRows(
    rows.map((row) => cutRow(row, width, "")),
    look,
    now,
  );

const asNested = (call: Call): NestedCall => ({
  tool: call.tool,
  state: call.state,
  calls: call.children.map(listedCall).map(asNested),
});

/** The marks of all the calls that a host draws one by one, top to bottom, and the place of one call among them. */
type Company = { marks: readonly NonNullable<Live["stands"]>[]; place: number };

/** A call that has been laid out once, to be drawn at any time. */
export type LaidOutCall = {
  /** Its rows at the time `now`, or else at rest. `next` is when they will next look different, and `mark` is its own for a `Company`. */
  frame(
    now?: number,
    company?: Company,
  ): { rows: StyledRow[]; next: number | undefined; mark: Live["stands"] };
};

function isCalm(rows: readonly Row[], { marks, place }: Company): boolean {
  if (place < 0 || place >= firstSpotlit(marks)) return false;
  return rows.every((row) => row.every(({ live }) => !live || canBeCalmed(live)));
}

/** For a host that draws a call in many frames. Lay it out anew when the call, the options or the registry change. */
export function layOutCall(
  call: CallInput | Call,
  options: Omit<RenderOptions, "now">,
): LaidOutCall {
  const moving = layoutOf({ ...options, now: 0 });
  const given = "kind" in call ? asNested(call).calls : call.calls;
  const below = nestedCalls(moving.open === false ? [] : given);
  const states = [call.state, ...below.map((inner) => inner.call.state)];
  let kept: { key: string; rows: Row[] } | undefined;

  function rowsAt(now: number | undefined, layout: CallLayout): Row[] {
    const draw = (one: CallInput | Call, within: CallLayout): readonly Row[] =>
      callRows(factsOf(one), { ...within, endedAt: settlingSince(one.state, now) });
    const tree = below.flatMap((inner) =>
      inTree(inner.trail, { ...layout, open: undefined }, (within) => draw(inner.call, within)),
    );
    return [...draw(call, layout), ...tree].map((row) => cutRow(row, layout.width, ""));
  }

  return {
    frame(now, company) {
      const layout = now === undefined ? { ...moving, look: stilled(moving.look) } : moving;
      // The time has a say in the layout only through which calls are landing.
      const key = now === undefined ? "rest" : states.map((one) => settlingSince(one, now)).join();
      if (kept?.key !== key) kept = { key, rows: rowsAt(now, layout) };
      const { rows } = kept;
      const { look } = layout;
      const mark = rows[0]?.find(({ live }) => live?.stands)?.live?.stands;
      const next = now === undefined ? undefined : nextFrameOf(rows, look, now);
      if (now === undefined || next === undefined || !company || !isCalm(rows, company))
        return { rows: resolveRows(rows, look, now), next, mark };
      const { place } = company;
      return { rows: resolveCalm(rows, look, now, place), next: beatFrom(next, place), mark };
    },
  };
}

/** A call's rows at the time `now`. The same arguments give the same rows. */
export const renderCall = (call: CallInput | Call, options: RenderOptions): StyledRow[] =>
  layOutCall(call, options).frame(options.now).rows;

/** A whole session's rows at the time `now`. */
export function renderSession(state: SessionState, options: RenderOptions): StyledRow[] {
  const layout = layoutOf(options);
  const view = new ListView(state, settingsOf(options));
  const height = Number.POSITIVE_INFINITY;
  const { rows } = view.layOut({ width: layout.width, height, now: options.now });
  return finish(rows, layout, options.now);
}

/** Each file's net diff, for the session or for one turn. */
export function renderChanges(
  state: SessionState,
  options: RenderOptions & { turn?: number },
): StyledRow[] {
  const layout = layoutOf(options);
  const { width, registry, look } = layout;
  const changes = netChanges(state, { turn: options.turn, diffOf: rendererDiffs(registry) });
  return finish(
    changeSections(changes, { width, registry, glyphs: look.glyphs }).flatMap(({ rows }) => rows),
    layout,
    undefined,
  );
}
