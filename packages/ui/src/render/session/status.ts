import type { SessionState } from "#model";
import { costText, oneLine, shortCount, shortTokensText } from "#model/internal";
import { cycling, formatElapsed, SECOND } from "../motion/live";
import { drawableSpinner, getSpinner } from "../spinners/catalogue";
import type { Row } from "../text/row";
import { cutRow, muted, rowWidth, spaces } from "../text/row";
import type { Glyphs } from "../theme/glyphs";
import { dotted, spreadRow } from "./title";

export type Activity = {
  /** Default: `idle`. */
  phase?: "starting" | "idle" | "working" | "waiting" | "cancelling";
  /** When the turn began, in epoch milliseconds. */
  since?: number;
};

function doing({ open, entries }: SessionState, phase: Activity["phase"]): string {
  if (phase !== "working")
    return phase === "starting"
      ? "Starting"
      : phase === "waiting"
        ? "Waiting for you"
        : "Cancelling";
  const [call] = open;
  const last = entries.at(-1);
  if (call)
    return open.size > 1
      ? `Running ${open.size} calls`
      : `${call.status === "pending" ? "Preparing" : "Running"} ${oneLine(call.tool).slice(0, 30)}`;
  return last?.kind === "text" && last.role === "assistant" ? "Writing" : "Thinking";
}

/** What the agent is doing, for how long, and all that it reports of its model and its spending. */
export function statusLineRow(
  state: SessionState,
  { phase = "idle", since }: Activity,
  rate: number | undefined,
  width: number,
  glyphs: Glyphs,
): Row {
  const isBusy = phase !== "waiting";
  const color = phase === "working" || phase === "starting" ? "primary" : "warning";
  const { frames, interval } = drawableSpinner(getSpinner(), glyphs.set);
  const text = doing(state, phase);
  const left: Row =
    phase === "idle"
      ? []
      : [
          isBusy
            ? cycling(frames, interval, { color })
            : { text: glyphs.waiting, color, bold: true },
          { text: ` ${text} `, color },
          since === undefined || !isBusy
            ? spaces(0)
            : {
                ...muted(" ".repeat(7)),
                live: { isTimer: true, text: ({ now }) => formatElapsed(now - since, SECOND) },
              },
        ];
  const { model, mode, usage, context } = state;
  const { used, size } = context;
  const parts = [
    oneLine(model ?? ""),
    oneLine(mode ?? ""),
    shortTokensText(usage),
    rate !== undefined && `${shortCount(rate)} tok/s`,
    used !== undefined &&
      `context ${size ? `${Math.round((100 * used) / size)}%` : shortCount(used)}`,
    costText(usage),
  ];
  // What does not fit gives way from the middle, as the model and the cost say most.
  const shown = parts.filter((part): part is string => Boolean(part)).map(muted);
  while (shown.length > 1 && rowWidth([...left, ...dotted(shown, glyphs)]) + 2 > width)
    shown.splice((shown.length - 1) >> 1 || 1, 1);
  return spreadRow(
    left,
    cutRow(dotted(shown, glyphs), Math.max(0, width - rowWidth(left) - 2), glyphs.ellipsis),
    width,
    glyphs,
  );
}
