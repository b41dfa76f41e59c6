import type { SessionState } from "#model";
import { costText, shortCount, shortTokensText } from "#model/internal";
import { oneLine } from "#text";
import type { Live } from "../motion/live";
import { cycling, formatElapsed, SECOND } from "../motion/live";
import type { ThinkingMotion } from "../motion/thinking";
import { thinkingRow } from "../motion/thinking";
import { drawableSpinner, getSpinner } from "../spinners/catalogue";
import type { Row } from "../text/row";
import { cutRow, muted, rowWidth, spaces } from "../text/row";
import type { Look } from "../theme/look";
import { dotted, spreadRow } from "./title";

export type Activity = {
  /** Default: `idle`. */
  phase?: "starting" | "idle" | "working" | "waiting" | "cancelling";
  /** When the turn began, in epoch milliseconds. */
  since?: number;
  /** How thinking moves: a tool's `motion`, or a spinner's name. False keeps it still. Default: the kit's strand. */
  thinking?: ThinkingMotion | false;
  /** The host's own texts, which stand before the model and are the last to give way. */
  texts?: readonly string[];
};

const PHASE_WORDS = { starting: "Starting", waiting: "Waiting for you", cancelling: "Cancelling" };
const THINKING = "Thinking";

function workText({ open, entries }: SessionState): string {
  const [call] = open;
  if (open.size > 1) return `Running ${open.size} calls`;
  if (call) {
    const verb = call.status === "pending" ? "Preparing" : "Running";
    return `${verb} ${oneLine(call.tool).slice(0, 30)}`;
  }
  const last = entries.at(-1);
  return last?.kind === "text" && last.role === "assistant" ? "Writing" : THINKING;
}

/** What the agent is doing, and for how long. */
function activityRow(state: SessionState, activity: Activity, look: Look): Row {
  const { phase = "idle", since, thinking } = activity;
  const { glyphs } = look;
  if (phase === "idle") return [];
  const text = phase === "working" ? workText(state) : PHASE_WORDS[phase];
  const color = phase === "working" || phase === "starting" ? "primary" : "warning";
  const words = { text: ` ${text} `, color } as const;
  if (phase === "waiting") return [{ text: glyphs.waiting, color, bold: true }, words];

  const { frames, interval } = drawableSpinner(getSpinner(), glyphs.set);
  let lead: Row = [cycling(frames, interval, { color }), words];
  if (text === THINKING && thinking === false) lead = [{ text: glyphs.reasoning, color }, words];
  else if (text === THINKING)
    lead = [...thinkingRow(text, thinking || undefined, look, state), spaces(1)];
  if (since === undefined) return lead;
  const timer: Live = { isTimer: true, text: ({ now }) => formatElapsed(now - since, SECOND) };
  return [...lead, { ...muted(" ".repeat(7)), live: timer }];
}

/** Alone, the word "default" would not say of what. */
const settingText = (setting: string, value = ""): string =>
  value === "default" ? `default ${setting}` : oneLine(value);

/** What the agent is doing, for how long, and all that it reports of its model and its spending. */
export function statusLineRow(
  state: SessionState,
  activity: Activity,
  rate: number | undefined,
  width: number,
  look: Look,
): Row {
  const { glyphs } = look;
  const left = activityRow(state, activity, look);
  const { model, mode, usage, context } = state;
  const { used, size } = context;
  const parts = [
    settingText("model", model),
    settingText("mode", mode),
    shortTokensText(usage),
    rate !== undefined && `${shortCount(rate)} tok/s`,
    used !== undefined &&
      `context ${size ? `${Math.round((100 * used) / size)}%` : shortCount(used)}`,
    costText(usage),
  ];
  // What does not fit gives way from the middle, as the model and the cost say most.
  const shown = parts.filter((part): part is string => Boolean(part)).map(muted);
  const own = (activity.texts ?? [])
    .map(oneLine)
    .filter(Boolean)
    .map((text) => ({ text }));
  const right = (): Row => dotted([...own, ...shown], glyphs);
  const fewest = own.length > 0 ? 0 : 1;
  while (shown.length > fewest && rowWidth([...left, ...right()]) + 2 > width)
    shown.splice((shown.length - 1) >> 1 || shown.length - 1, 1);
  return spreadRow(
    left,
    cutRow(right(), Math.max(0, width - rowWidth(left) - 2), glyphs.ellipsis),
    width,
    glyphs,
  );
}
