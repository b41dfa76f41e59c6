import type { ReplyKind } from "./replies";

export const COLUMNS = 120;
export const ROWS = 50;
/** The milliseconds between toolglow's frames, which contenders at an equal rate take too. */
export const CLOCK_INTERVAL = 80;

/** How a scene may differ, in the report's words. */
export const CONDITIONS = {
  clock: "on one 80 ms clock",
  scrolled: "out of view",
  unfocused: "unfocused",
  remote: "over SSH",
  commands: "silent commands",
  discarded: "the output made but never dispatched",
  thinking: "thinking",
  landing: "five landings a second",
};

/** What a contender's process is asked to show, and for how long it is measured. */
export type Scene = {
  finished: number;
  running: number;
  /** Default: a focused, local terminal with the running calls in view. */
  condition?: keyof typeof CONDITIONS;
  /** Default: `full`. */
  motion?: "reduced";
  /** The floor's frames a second. */
  rate?: number;
  /** A reply that has come this far, and goes on. */
  reply?: { kind: ReplyKind; kilobytes: number };
  /** Counting costs a little, so it is left out where CPU is compared. */
  countsTimers?: boolean;
  /** Seconds from a full collection to the measuring. Default: 2. */
  settling?: number;
  /** How many times as long it is measured, where one late compilation would swamp a small cost. Default: 1. */
  stretch?: number;
  seconds: number;
};

/** What a contender's process prints when it is done. */
export type Recording = {
  figures: Record<string, number>;
  /** What the terminal got before the measured time, and in each frame of it, as Latin-1. */
  before: string;
  frames: string[];
};

export const sceneOfProcess = (): Scene => JSON.parse(process.argv[2] ?? "");
