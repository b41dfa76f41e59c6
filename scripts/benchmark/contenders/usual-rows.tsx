import { RGBA } from "@opentui/core";
import { createSignal, onCleanup } from "solid-js";
import type { SampleCall } from "../calls";
import { COLUMNS } from "../scene";

const ICONS = ["◐", "◓", "◑", "◒"];
const [TEXT, MUTED, SUCCESS] = ["#cdd6f4", "#a6adc8", "#a6e3a1"].map((hex) => RGBA.fromHex(hex));

/** Milliseconds since the component was mounted, on a timer of its own. */
export function useTimer(interval: number): () => number {
  const start = Date.now();
  const [elapsed, setElapsed] = createSignal(0);
  const timer = setInterval(() => setElapsed(Date.now() - start), interval);
  onCleanup(() => clearInterval(timer));
  return elapsed;
}

type Timer = typeof useTimer;

function useBreathing(hex: string, timer: Timer): () => RGBA {
  const { r, g, b } = RGBA.fromHex(hex);
  const time = timer(50);
  return () => RGBA.fromValues(r, g, b, 0.75 + 0.25 * Math.sin((time() / 2000) * 2 * Math.PI));
}

/** The cells after the mark and the label. */
const ROOM = COLUMNS - 14;

export function Running(props: { call: SampleCall; timer: Timer }) {
  const morph = props.timer(400);
  const iconColor = useBreathing(props.call.color, props.timer);
  const labelColor = useBreathing(props.call.color, props.timer);
  const elapsed = props.timer(100);
  return (
    <text>
      <span
        style={{ fg: iconColor() }}
      >{`   ${ICONS[Math.round(morph() / 400) % ICONS.length]} `}</span>
      <span style={{ fg: labelColor() }}>{props.call.label.padEnd(7)}</span>
      <span style={{ fg: TEXT }}>{props.call.subject}</span>
      <span style={{ fg: MUTED }}>
        {`${(elapsed() / 1000).toFixed(1)}s`.padStart(ROOM - props.call.subject.length)}
      </span>
    </text>
  );
}

export function Finished(props: { call: SampleCall }) {
  const ending = (): string => {
    const { subject, summary, duration } = props.call;
    return ` • ${summary}${`${duration}ms`.padStart(ROOM - subject.length - summary.length - 3)}`;
  };
  return (
    <text>
      <span style={{ fg: SUCCESS }}>{"   ✓ "}</span>
      <span style={{ fg: props.call.color }}>{props.call.label.padEnd(7)}</span>
      <span style={{ fg: TEXT }}>{props.call.subject}</span>
      <span style={{ fg: MUTED }}>{ending()}</span>
    </text>
  );
}
