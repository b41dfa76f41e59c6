import type { JSX } from "@opentui/solid";
import { formatNumber } from "../../../model/src/format";
import { asNumber } from "../../../model/src/values";
import { createMorph } from "../motion/primitives";
import { cutLine, type Line, muted } from "../text/line";
import { useLook } from "../theme/look";
import type { Color } from "../theme/palette";
import { Lines } from "./lines";

export type ProgressBarProps = {
  done?: number;
  /** Leave it out where it is unknown: a piece of the bar then moves to and fro. */
  total?: number;
  /** Cells for the bar itself. Default: 24. */
  width?: number;
  /** Default: the theme's primary colour. */
  color?: Color;
  /** While false, a bar with no total rests. Default: true. */
  active?: boolean;
};

const STEPS = 12;
const TO_AND_FRO = Array.from({ length: 2 * STEPS }, (_, step) => 1 - Math.abs(step - STEPS) / STEPS);

/** A bar with its figures. It is only full when the work is done. */
export function ProgressBar(props: ProgressBarProps): JSX.Element {
  const look = useLook();
  const total = (): number => Math.max(0, asNumber(props.total) ?? 0);
  const place = createMorph(TO_AND_FRO, { interval: 80, active: () => total() === 0 && (props.active ?? true) });

  const lines = (room: number): Line[] => {
    const done = Math.max(0, asNumber(props.done) ?? 0);
    const most = formatNumber(total());
    const figures =
      total() > 0 ? `${formatNumber(done).padStart(most.length)}/${most}` : done > 0 ? formatNumber(done) : "";
    const width = Math.max(1, Math.min(props.width ?? 24, room - figures.length - 1));
    const filled = total() > 0 ? Math.floor(Math.min(1, done / total()) * width) : Math.ceil(width / 4);
    const lead = total() > 0 ? 0 : Math.round((place() ?? 0) * (width - filled));
    const { glyphs } = look;
    const line: Line = [
      { text: glyphs.unfilled.repeat(lead), color: "border" },
      { text: glyphs.filled.repeat(filled), color: props.color ?? "primary" },
      { text: glyphs.unfilled.repeat(width - filled - lead), color: "border" },
      muted(` ${figures}`),
    ];
    return [cutLine(line, room, glyphs.ellipsis)];
  };
  return <Lines lines={lines} />;
}
