import type { JSX } from "@opentui/solid";
import { createMemo, Index } from "solid-js";
import { oneLine } from "#text";
import { BREATH_LOW, WAVE_LOW } from "../render/motion/curves";
import { graphemes } from "../render/text/runtime";
import { padFrames } from "../render/text/width";
import { type Icons, iconsFor } from "../render/theme/glyphs";
import type { Look } from "../render/theme/look";
import type { Color } from "../render/theme/palette";
import { useLook } from "../theme/use-look";
import { createBreathing, createMorph, createShimmer, createWave } from "./primitives";

type MovingProps = {
  /** Default: the theme's text colour. */
  color?: Color;
  /** While false, it rests and draws no frame. Default: true. */
  active?: boolean;
};

type CyclingProps = MovingProps & {
  /** Milliseconds for one cycle. */
  period?: number;
};

const optionsOf = (props: CyclingProps) => ({
  active: () => props.active ?? true,
  period: () => props.period,
});

function drawable(icons: Icons, look: Look): readonly string[] {
  const frames = iconsFor(icons, look.glyphs.set);
  return padFrames(frames.length > 0 ? frames : ["*"]);
}

/** A span that shows each icon in turn, for `interval` milliseconds (default: 400). */
export function Morph(props: MovingProps & { icons: Icons; interval?: number }): JSX.Element {
  const look = useLook();
  const icons = createMemo(() => drawable(props.icons, look));
  const icon = createMorph(icons, {
    active: () => props.active ?? true,
    interval: () => props.interval,
  });
  return <span style={{ fg: look.colors.ink(props.color ?? "text") }}>{icon()}</span>;
}

/** A span whose children fade in and out. */
export function Breathing(props: CyclingProps & { children?: JSX.Element }): JSX.Element {
  const look = useLook();
  const opacity = createBreathing(optionsOf(props));
  const color = createMemo(() => look.colors.fade(props.color ?? "text", opacity(), BREATH_LOW));
  return <span style={{ fg: color() }}>{props.children}</span>;
}

function Faded(props: {
  cells: readonly string[];
  color?: Color;
  low: number;
  opacity: (index: number) => number;
}) {
  const look = useLook();
  return (
    <span>
      <Index each={props.cells}>
        {(cell, index) => (
          <span
            style={{ fg: look.colors.fade(props.color ?? "text", props.opacity(index), props.low) }}
          >
            {cell()}
          </span>
        )}
      </Index>
    </span>
  );
}

/** A span of icons (default: three dots) that brighten one after another. */
export function Wave(props: CyclingProps & { icons?: Icons }): JSX.Element {
  const look = useLook();
  const opacity = createWave(optionsOf(props));
  const dots = { unicode: ["●", "●", "●"], ascii: [".", ".", "."] };
  return (
    <Faded
      cells={drawable(props.icons ?? dots, look)}
      color={props.color}
      low={WAVE_LOW}
      opacity={opacity}
    />
  );
}

/** A span of text that a highlight keeps crossing. The text is `text`, or else its children. */
export function Shimmer(props: CyclingProps & { text?: string; children?: string }): JSX.Element {
  const cells = createMemo(() =>
    graphemes(oneLine([props.text ?? props.children ?? ""].flat().join(""))),
  );
  const opacity = createShimmer(() => cells().length, optionsOf(props));
  return <Faded cells={cells()} color={props.color} low={BREATH_LOW} opacity={opacity} />;
}
