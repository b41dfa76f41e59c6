import { groupBy } from "#text";
import { classRules, Names } from "../markup";
import type { Strip, Surround } from "../picture";
import { shapesOf } from "./shapes";
import { type LineShapes, share } from "./sharing";
import { onLine, widthOf, windowSvg } from "./window";

/** In milliseconds: how long each frame stays, and how much longer the last one does. */
export type Timing = { interval: number; pause: number };

/** All that one line of the screen ever shows, and which of those it shows in each frame. */
type Reel = { drawings: LineShapes[]; order: number[] };

/** The last frame comes first, so a viewer that plays no animation shows the end. */
function reelOf(shown: readonly LineShapes[]): Reel {
  const drawings = [
    ...new Map([...shown.slice(-1), ...shown].map((drawing) => [drawing.markup, drawing])).values(),
  ];
  const places = new Map(drawings.map(({ markup }, place) => [markup, place]));
  return { drawings, order: shown.map(({ markup }) => places.get(markup) ?? 0) };
}

function keyframes(order: readonly number[], step: number, percentPerFrame: number): string {
  const changes = [...order.keys()].filter((frame) => order[frame] !== order[frame - 1]);
  return Array.from(
    groupBy(changes, (frame) => order[frame] ?? 0),
    ([place, frames]) => {
      const times = frames.map((frame) => `${Number((frame * percentPerFrame).toFixed(2))}%`);
      return `${times.join()}{transform:translate(${-place * step}px)}`;
    },
  ).join("");
}

/**
 * Frames as a looping picture that needs no script. Each line's drawings lie side by side, a window's width apart, and
 * one CSS animation a line slides the right one into view. The first line of a frame is its title.
 */
export function animatedSvg(
  frames: readonly (readonly Strip[])[],
  timing: Timing,
  surround: Surround,
): string {
  const classes = new Names("c");
  const drawn = new Map<Strip, LineShapes>();
  const draw = (strip: Strip, line: number): LineShapes => {
    const known = drawn.get(strip);
    if (known) return known;
    const shapes = shapesOf(strip, classes, line === 0 ? surround.panel : undefined);
    const drawing = { shapes, markup: shapes.join("") };
    drawn.set(strip, drawing);
    return drawing;
  };
  const reels = Array.from(frames[0] ?? [], (_, line) =>
    reelOf(frames.map((frame) => draw(frame[line] ?? [], line))),
  );
  const sharing = share(reels.flatMap(({ drawings }) => drawings));
  const step = widthOf(surround);
  const duration = frames.length * timing.interval + timing.pause;
  const animations = new Names("a");
  const lines = reels.map(({ drawings, order }, line) => {
    const content = drawings.map((drawing, place) => sharing.place(drawing, place * step)).join("");
    if (drawings.length === 1) return onLine(line, content);
    const name = animations.of(keyframes(order, step, (100 * timing.interval) / duration));
    return onLine(line, `<g class="${name}">${content}</g>`);
  });
  const motion = animations.print(
    (name, steps) =>
      `.${name}{animation:${name} ${duration}ms step-end infinite}@keyframes ${name}{${steps}}\n`,
  );
  const styles = `${classRules(classes)}\n${motion}@media (prefers-reduced-motion:reduce){g{animation:none!important}}`;
  return windowSvg(surround, reels.length, styles, sharing.definitions() + lines.join(""));
}
