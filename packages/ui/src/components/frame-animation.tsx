import { type JSX, useRenderer } from "@opentui/solid";
import { createEffect, createMemo, createSignal, onCleanup, onMount } from "solid-js";
import { usePace } from "../motion/clock";
import { type Row, rowWidth } from "../render/text/row";
import { graphemes } from "../render/text/runtime";
import { terminalRows } from "../render/text/terminal-text";
import type { Color } from "../render/theme/palette";
import { Styled } from "../rows/styled";
import { useLook } from "../theme/use-look";

const ANSI_NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"] as const;

type AnsiName = (typeof ANSI_NAMES)[number];
type PlainColor = Color | AnsiName | `${AnsiName}Bright` | "gray";

/** A hex colour, a theme role, an ANSI colour by name or by number up to 255, or one for each kind of terminal. */
export type FrameColor = PlainColor | { dark: PlainColor; light: PlainColor };

export type Frame = {
  /** The picture, as one text or a list of lines. It may hold colour codes. */
  content: string | readonly string[];
  /** Milliseconds. Default: 100. */
  duration?: number;
  color?: FrameColor;
  /** Colours of single characters, by `"row,column"` from 0. */
  colors?: Readonly<Record<string, FrameColor>>;
};

export type FrameControls = {
  play(): void;
  pause(): void;
  restart(): void;
  setFrame(index: number): void;
  isPlaying(): boolean;
  getCurrentFrame(): number;
  getFrameCount(): number;
};

export type FrameAnimationProps = {
  frames: readonly Frame[];
  /** Default: true. */
  autoPlay?: boolean;
  /** Default: true. */
  loop?: boolean;
  onReady?: (controls: FrameControls) => void;
};

function resolve(color: FrameColor | undefined, isDark: boolean): Color | undefined {
  if (typeof color === "object" && "dark" in color)
    return resolve(isDark ? color.dark : color.light, isDark);
  if (typeof color !== "string") return color;
  const slot = color === "gray" ? 0 : ANSI_NAMES.indexOf(color.replace(/Bright$/, "") as AnsiName);
  return slot < 0 ? (color as Color) : slot;
}

function frameRows({ content, color, colors }: Frame, isDark: boolean): Row[] {
  return terminalRows(typeof content === "string" ? content : content.join("\n")).map(
    (line, row) => {
      const cells = colors
        ? line.flatMap((span) => graphemes(span.text).map((text) => ({ ...span, text })))
        : line;
      return cells.map((cell, column) => ({
        ...cell,
        color:
          resolve(colors?.[`${row},${column}`], isDark) ?? cell.color ?? resolve(color, isDark),
      }));
    },
  );
}

/** Plays pictures of several lines, each for its own duration, in a box that fits the largest. */
export function FrameAnimation(props: FrameAnimationProps): JSX.Element {
  const look = useLook();
  const pace = usePace();
  const { clock } = useRenderer();
  const pictures = createMemo(() =>
    props.frames.map((frame) => frameRows(frame, look.palette.isDark)),
  );
  const [wanted, setWanted] = createSignal(0, { equals: false });
  const [isPlaying, setPlaying] = createSignal(props.autoPlay ?? true);
  const last = (): number => props.frames.length - 1;
  const current = (): number => Math.max(0, Math.min(wanted(), last()));

  createEffect(() => {
    const index = current();
    const delay =
      isPlaying() && last() > 0
        ? pace(Math.max(1, props.frames[index]?.duration ?? 100))
        : undefined;
    if (delay === undefined) return;
    const timer = clock.setTimeout(() => {
      if (index < last()) setWanted(index + 1);
      else if (props.loop ?? true) setWanted(0);
      else setPlaying(false);
    }, delay);
    onCleanup(() => clock.clearTimeout(timer));
  });

  onMount(() =>
    props.onReady?.({
      play: () => void setPlaying(true),
      pause: () => void setPlaying(false),
      restart: () => {
        setWanted(0);
        setPlaying(true);
      },
      setFrame: (index) => void setWanted(Math.trunc(index) || 0),
      isPlaying,
      getCurrentFrame: current,
      getFrameCount: () => props.frames.length,
    }),
  );

  const width = createMemo(() =>
    pictures()
      .flat()
      .reduce((most, line) => Math.max(most, rowWidth(line)), 0),
  );
  const height = createMemo(() =>
    pictures().reduce((most, picture) => Math.max(most, picture.length), 0),
  );
  return (
    <box width={width()} height={height()} maxWidth="100%" flexShrink={0} overflow="hidden">
      <Styled rows={pictures()[current()] ?? []} />
    </box>
  );
}
