import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { createTime, useNow, useTimerInterval } from "../motion/clock";
import { Morph } from "../motion/spans";
import { formatElapsed, SECOND } from "../render/motion/live";
import type { Color } from "../render/theme/palette";
import { useLook } from "../theme/use-look";
import { useTrueMark } from "./outcome";

/** A span: the time since `startTime`, in epoch milliseconds. With no start it is empty. */
export function ElapsedTime(props: { startTime: number | undefined; color?: Color }): JSX.Element {
  const look = useLook();
  const now = useNow();
  const interval = useTimerInterval();
  const start = (): number | undefined =>
    Number.isFinite(props.startTime) ? props.startTime : undefined;
  const time = createTime(() => (start() === undefined ? undefined : interval()));
  const text = createMemo(() => {
    time();
    const from = start();
    return from === undefined ? "" : formatElapsed(now() - from, interval() ?? SECOND);
  });
  return <span style={{ fg: look.colors.ink(props.color ?? "textMuted") }}>{text()}</span>;
}

/** A span: up to three dots, always three cells wide. */
export const StreamingDots = (props: { color?: Color }): JSX.Element => (
  <Morph icons={["...", ".", ".."]} color={props.color ?? "textMuted"} />
);

function Mark(props: { glyph: "completed" | "failed"; color: Color }): JSX.Element {
  const look = useLook();
  const trueMark = useTrueMark();
  const other = () => (trueMark()?.text === look.glyphs[props.glyph] ? undefined : trueMark());
  return (
    <span style={{ fg: look.colors.ink(other()?.color ?? props.color) }}>
      {other()?.text ?? look.glyphs[props.glyph]}
    </span>
  );
}

/** A span: a tick in the success colour. In a call that has not earned one, it is that call's own mark. */
export const SuccessCheckmark = (props: { color?: Color }): JSX.Element => (
  <Mark glyph="completed" color={props.color ?? "success"} />
);

/** A span: a cross in the error colour. In a call that was denied or cancelled, it is that call's own mark. */
export const ErrorX = (props: { color?: Color }): JSX.Element => (
  <Mark glyph="failed" color={props.color ?? "error"} />
);
