import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { formatDuration } from "../../../model/src/format";
import { createTime, SECOND, useNow, useTimerInterval } from "../motion/clock";
import { Morph } from "../motion/spans";
import { useLook } from "../theme/look";
import type { Color } from "../theme/palette";

/** A running time, as exact as the rate at which it is drawn. */
export function formatElapsed(milliseconds: number, interval: number): string {
  const elapsed = Math.max(0, milliseconds);
  if (elapsed >= 60 * SECOND) return formatDuration(Math.floor(elapsed / SECOND) * SECOND);
  return interval >= SECOND ? `${Math.floor(elapsed / SECOND)}s` : `${(Math.floor(elapsed / 100) / 10).toFixed(1)}s`;
}

/** A span: the time since `startTime`, in epoch milliseconds. With no start it is empty. */
export function ElapsedTime(props: { startTime: number | undefined; color?: Color }): JSX.Element {
  const look = useLook();
  const now = useNow();
  const interval = useTimerInterval();
  const start = (): number | undefined => (Number.isFinite(props.startTime) ? props.startTime : undefined);
  const time = createTime(() => (start() === undefined ? undefined : interval()));
  const text = createMemo(() => {
    time();
    const from = start();
    return from === undefined ? "" : formatElapsed(now() - from, interval() ?? SECOND);
  });
  return <span style={{ fg: look.palette.ink(props.color ?? "textMuted") }}>{text()}</span>;
}

/** A span: up to three dots, always three cells wide. */
export const StreamingDots = (props: { color?: Color }): JSX.Element => (
  <Morph icons={["...", ".", ".."]} color={props.color ?? "textMuted"} />
);

/** A span: a tick in the success colour. */
export function SuccessCheckmark(props: { color?: Color }): JSX.Element {
  const look = useLook();
  return <span style={{ fg: look.palette.ink(props.color ?? "success") }}>{look.glyphs.completed}</span>;
}

/** A span: a cross in the error colour. */
export function ErrorX(props: { color?: Color }): JSX.Element {
  const look = useLook();
  return <span style={{ fg: look.palette.ink(props.color ?? "error") }}>{look.glyphs.failed}</span>;
}
