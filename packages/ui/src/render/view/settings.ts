import type { Call, Entry } from "#model";
import type { ThinkingMotion } from "../motion/thinking";
import type { Registry } from "../registry/registry";
import type { Look } from "../theme/look";

/** `auto` is as each tool starts out. For reasoning, it is open while it is the newest thing. */
type Showing = "auto" | "full" | "collapsed" | "hidden";

export type ShowingProps = {
  /** How much of each call is shown, until the reader says otherwise. Default: `auto`. */
  tools?: Showing;
  /** The same for the model's reasoning. Default: `collapsed`. */
  reasoning?: Showing;
  /** How thinking moves: a tool's `motion`, or a spinner's name. False keeps it still. Default: the kit's strand. */
  thinking?: ThinkingMotion | false;
};

/** All that decides a session's rows, apart from its state, the size, the time and what the reader has done. */
export type ViewSettings = ShowingProps & {
  look: Look;
  registry?: Registry;
  /** Default: the session's own folder. */
  cwd?: string;
  /** True opens everything, and false nothing. */
  open?: boolean;
  /** Whether runs of quiet calls fold. Default: unless calls are shown in full. */
  fold?: boolean;
  filter?: (call: Call) => boolean;
  /** Text to mark wherever it is drawn. */
  highlight?: string;
  /** Ends each turn with a line. */
  turns?: boolean;
  /** The session is between turns, so nothing in it still grows. */
  idle?: boolean;
  /** The host shows each request in a prompt of its own. */
  hasPrompt?: boolean;
  /** The terminal is remote or unfocused, and gets too few frames for a transition. */
  isDistant?: boolean;
  /** While following, up to this many lines stay empty when items close, so that the list does not bounce. */
  slack?: number;
  /** Whether the host draws this call itself, and will say with `fill` what room that takes. */
  mounts?: (call: Call) => boolean;
};

/** The size and the time to lay out for. */
export type Viewport = {
  width: number;
  height: number;
  /** The time of day in epoch milliseconds. With none, everything is at rest. */
  now?: number;
  /** The animations' clock, where that is not `now`, as in a replay. */
  time?: number;
};

function showingOf(entry: Entry, settings: ShowingProps): Showing | undefined {
  if (entry.kind === "call") return settings.tools ?? "auto";
  const isReasoning = entry.kind === "text" && entry.role === "reasoning";
  return isReasoning ? (settings.reasoning ?? "collapsed") : undefined;
}

export const isHidden = (entry: Entry, settings: ShowingProps): boolean =>
  showingOf(entry, settings) === "hidden";

/** Whether an entry is open where the reader has not said. A call whose prompt shows all of it stays closed. */
export function opensAs(
  entry: Entry,
  settings: ViewSettings,
  isNewest: boolean,
): boolean | undefined {
  if (entry.kind === "call" && entry.permission && settings.hasPrompt) return false;
  if (settings.open !== undefined) return settings.open;
  const showing = showingOf(entry, settings);
  if (showing === "auto") return entry.kind === "text" ? isNewest : undefined;
  return showing && showing === "full";
}
