/** A curve from a transition's progress to how far it has visibly come. Both go from 0 to 1. */
export type Easing = (progress: number) => number;

/** The value, kept between 0 and 1. What is no number counts as 0. */
export const clamp = (value: number): number => (value > 0 ? Math.min(1, value) : 0);

/** The curves that the kit's own transitions follow. Each takes progress outside 0 to 1 as the nearer end. */
export const easings = {
  linear: (progress) => clamp(progress),
  /** Starts slowly. */
  easeIn: (progress) => clamp(progress) ** 3,
  /** Starts fast, and comes gently to rest. */
  easeOut: (progress) => 1 - (1 - clamp(progress)) ** 3,
  /** Gentle at both ends. */
  easeInOut: (progress) => (1 - Math.cos(Math.PI * clamp(progress))) / 2,
} as const satisfies Record<string, Easing>;

/** How far `progress` is through the part of a transition between `from` and `to`. */
export const partOf = (progress: number, from: number, to: number): number =>
  clamp((progress - from) / (to - from));
