import { type Accessor, createMemo } from "solid-js";
import { breath, MORPH_INTERVAL, shimmer, wave } from "../render/motion/curves";
import { access, createTime, type MaybeAccessor, usePace } from "./clock";

export type MotionOptions = {
  /** While false, the value rests and no frame is drawn. Default: true. */
  active?: MaybeAccessor<boolean>;
  /** Milliseconds for one cycle. */
  period?: MaybeAccessor<number | undefined>;
};

const isActive = (options: MotionOptions): boolean => access(options.active ?? true);

/** Gives a curve's value at the present time, for an index. It rests at 1. */
function createCurve(
  options: MotionOptions,
  curve: (time: number, index: number, period?: number) => number,
): (index?: number) => number {
  const pace = usePace();
  const time = createTime(() => (isActive(options) ? pace() : undefined));
  return (index = 0) => {
    const now = time();
    return now === undefined ? 1 : curve(now, index, access(options.period));
  };
}

/** An opacity that follows a sine from 0.5 to 1 over 2 s. It rests at 1. */
export function createBreathing(options: MotionOptions = {}): Accessor<number> {
  return createCurve(options, (time, _index, period) => breath(time, period));
}

/** The opacity of the item at an index: 0.4 to 1 over 1.8 s, each item 0.7 rad behind the last. It rests at 1. */
export function createWave(options: MotionOptions = {}): (index: number) => number {
  return createCurve(options, wave);
}

/** The opacity of the cell at an index, as a highlight crosses `length` cells in 1.6 s. It rests at 1. */
export function createShimmer(
  length: MaybeAccessor<number>,
  options: MotionOptions = {},
): (index: number) => number {
  return createCurve(options, (time, index, period) =>
    shimmer(time, index, access(length), period),
  );
}

export type MorphOptions = Pick<MotionOptions, "active"> & {
  /** Milliseconds for each frame. Default: 400. */
  interval?: MaybeAccessor<number | undefined>;
};

/** Each of `frames` in turn. It rests on the first. */
export function createMorph<Frame>(
  frames: MaybeAccessor<readonly Frame[]>,
  options: MorphOptions = {},
): Accessor<Frame | undefined> {
  const pace = usePace();
  const interval = createMemo(() =>
    isActive(options) && access(frames).length > 1
      ? pace(access(options.interval) ?? MORPH_INTERVAL)
      : undefined,
  );
  const time = createTime(interval);
  return createMemo(() => {
    const list = access(frames);
    return list[Math.round((time() ?? 0) / (interval() ?? 1)) % list.length];
  });
}
