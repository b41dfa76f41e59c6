import type { Outcome } from "#model";
import type { Traffic } from "#model/internal";
import { TRAFFIC_STEP } from "#model/internal";
import { MARKS } from "../call/marks";
import type { Row, Span } from "../text/row";
import { muted, spaces } from "../text/row";
import type { Look } from "../theme/look";
import type { Color } from "../theme/palette";
import type { LabelCurve } from "./curves";
import { BREATH_LOW, between, breath, LABEL_MOTIONS, nearness } from "./curves";
import type { LandingName } from "./landings";
import type { Live, Moment } from "./live";
import { FRAME_INTERVAL, SECOND } from "./live";

/** What a signature may go by: only what is really known of the call. */
export type SignatureFacts = {
  color: Color;
  start?: number;
  /** When it printed. Undefined where that is not known, and empty where it has printed nothing. */
  traffic?: Traffic;
  children?: readonly Outcome[];
};

/** How a call moves while it runs. */
export type Signature = {
  label: LabelCurve;
  subject?(color: Color): Live;
  /** Stands before the time, in `ORNAMENT_WIDTH` cells. */
  ornament?(facts: SignatureFacts, look: Pick<Look, "glyphs" | "motion">): Row | undefined;
  /** How it lands, where its description does not say. */
  landing: LandingName;
};

export const ORNAMENT_WIDTH = 13;
const BLANK = " ".repeat(ORNAMENT_WIDTH);

const SEEK_PERIOD = 1600;
const PING_PERIOD = 1280;
/** After this many milliseconds the trace is all flat, and says for how long. */
const SILENT_FROM = TRAFFIC_STEP * ORNAMENT_WIDTH;

function silenceText(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / SECOND);
  if (seconds < 100) return `silent ${seconds}s`;
  if (seconds < 6000) return `silent ${Math.floor(seconds / 60)}m`;
  return `silent ${Math.min(99, Math.floor(seconds / 3600))}h`;
}

function trace(
  { color, start, traffic }: SignatureFacts,
  { glyphs, motion }: Pick<Look, "glyphs" | "motion">,
): Row | undefined {
  if (!traffic) return undefined;
  const last = traffic.at(-1)?.at ?? start;
  if (last === undefined) return undefined;
  const ramp = glyphs.set === "ascii" ? "_.-=+*#" : "▁▂▃▄▅▆▇";
  const amounts = new Map(traffic.map(({ at, size }) => [Math.floor(at / TRAFFIC_STEP), size]));
  const most = Math.max(400, ...amounts.values());
  const first = Math.floor((start ?? traffic[0]?.at ?? 0) / TRAFFIC_STEP);
  const spans = ({ now }: Moment): Row => {
    if (now - last >= SILENT_FROM)
      return [{ text: `${ramp[0]}${ramp[0]} `, color: "border" }, muted(silenceText(now - last))];
    if (motion !== "full") return [];
    const newest = Math.floor(now / TRAFFIC_STEP);
    return Array.from(BLANK, (_, cell): Span => {
      const step = newest - ORNAMENT_WIDTH + 1 + cell;
      const level = Math.ceil(Math.sqrt((amounts.get(step) ?? 0) / most) * (ramp.length - 1));
      return step < first
        ? spaces(1)
        : { text: ramp.charAt(level), color: level > 0 ? color : "border" };
    });
  };
  return [{ text: BLANK, live: { spans, isTimer: true } }];
}

function wire({ color }: SignatureFacts, { glyphs }: Pick<Look, "glyphs">): Row {
  const [tail, head, host] = glyphs.set === "ascii" ? ["=", ">", "O"] : ["━", "●", "◇"];
  const length = ORNAMENT_WIDTH - 1;
  const spans = ({ time, interval }: Moment): Row => {
    const place =
      Math.floor(
        interval > FRAME_INTERVAL ? (time / interval) * 3 : (time * (length + 4)) / PING_PERIOD,
      ) %
      (length + 4);
    const cells = Array.from({ length }, (_, cell): Span => {
      const behind = place - cell;
      if (behind === 0) return { text: head, color };
      if (behind > 0 && behind < 4) return { text: tail, color, opacity: 1 - behind / 6 };
      return { text: glyphs.rule, color: "border" };
    });
    return [...cells, { text: host, color: place >= length ? color : "border" }];
  };
  return [{ text: BLANK, live: { spans } }];
}

function pips(
  { children = [] }: SignatureFacts,
  { glyphs }: Pick<Look, "glyphs">,
): Row | undefined {
  if (children.length === 0) return undefined;
  // Where not all fit, those that went well give way first.
  const room =
    children.length > ORNAMENT_WIDTH
      ? ORNAMENT_WIDTH - `+${children.length} `.length
      : children.length;
  let excess = children.length - room;
  const shown = children
    .filter((outcome) => !(outcome === "completed" && excess-- > 0))
    .slice(-room);
  const row = shown.map((outcome): Span => {
    const [mark, color = "primary"] = MARKS[outcome] ?? [];
    if (mark) return { text: glyphs[outcome === "completed" ? "active" : mark], color };
    return { text: glyphs.open, color, live: { opacity: ({ time }) => breath(time, 1000) } };
  });
  const count = muted(children.length > room ? `+${children.length - room} ` : "");
  return [spaces(ORNAMENT_WIDTH - count.text.length - row.length), count, ...row];
}

const { breathe, wave, type } = LABEL_MOTIONS;
const steady: LabelCurve = () => 1;

const SIGNATURES = {
  /** A highlight scans along the subject. */
  seek: {
    label: steady,
    landing: "scan",
    subject: (color) => ({
      glow: {
        color,
        amount: ({ time }, index, length) =>
          1.6 * nearness(index, ((time % SEEK_PERIOD) / SEEK_PERIOD) * (length + 6) - 3, 4),
      },
    }),
  },
  /** The content shows under a cursor as it arrives. */
  stream: { label: type, landing: "fill" },
  /** The rate of the output. */
  trace: { label: breathe, ornament: trace, landing: "enter" },
  /** A pulse travels out to the host, and back with the answer. */
  ping: { label: steady, ornament: wire, landing: "answer" },
  /** A pip for each of its calls. */
  pips: { label: wave, ornament: pips, landing: "gather" },
  /** What has just been done is ticked off. */
  tick: { label: type, landing: "tick" },
} as const satisfies Record<string, Signature>;

/** How bright the character at `index` of `length` is at a time in milliseconds, from 0 to 1. */
export type MotionFunction = (time: number, index: number, length: number) => number;

export type ToolMotion = keyof typeof LABEL_MOTIONS | keyof typeof SIGNATURES | MotionFunction;

/** The landing that goes with each motion of a label. */
const LABEL_LANDINGS: Readonly<Record<keyof typeof LABEL_MOTIONS, LandingName>> = {
  breathe: "bloom",
  cursor: "fill",
  pulse: "stamp",
  wave: "gather",
  shimmer: "glint",
  scan: "scan",
  sweep: "scan",
  type: "fill",
  ripple: "bloom",
};

const BY_NAME = new Map<string, Signature>([
  ...Object.entries(LABEL_LANDINGS).map(([name, landing]) => {
    const label = LABEL_MOTIONS[name as keyof typeof LABEL_MOTIONS];
    return [name, { label, landing }] as const;
  }),
  ...Object.entries(SIGNATURES),
]);

export const MOTION_NAMES = [...BY_NAME.keys()];

/** How a call moves, for a motion's name or an author's own function. */
export function signatureOf(motion: ToolMotion = "breathe"): Signature {
  if (typeof motion !== "function")
    return BY_NAME.get(motion) ?? { label: breathe, landing: "bloom" };
  const label: LabelCurve = (...cell) => {
    try {
      return between(BREATH_LOW, Math.max(0, Math.min(1, Number(motion(...cell)) || 0)));
    } catch {
      // It runs within a frame, which must go on for the other calls.
      return 1;
    }
  };
  return {
    label,
    landing: "bloom",
    subject: () => ({ opacity: ({ time }, index, length) => label(time, index, length) }),
  };
}
