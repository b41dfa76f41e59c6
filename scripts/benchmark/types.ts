import type { Ready, Workshop } from "./workshop";

export type Figures = Readonly<Record<string, number>>;

/** A table of the report: the heading of each figure in it. */
export type Table = Readonly<Record<string, string>>;

/** One thing that is measured, in a new process each time. */
export type Subject = {
  id: string;
  label: string;
  table: Table;
  measure(workshop: Workshop, ready: Ready): Promise<Figures>;
};

/** The figures of one run of a case, by the id of each subject. */
export type Run = ReadonlyMap<string, Figures>;

/** One of a subject's figures in one run. */
export type Lookup = (subject: Subject, figure: string) => number;

export type Target = {
  text: string;
  /** What follows the measured value, such as `×`. */
  unit: string;
  value(lookup: Lookup): number;
  /** Without it, the figure is only reported. */
  isMet?(value: number): boolean;
};

/**
 * How a case's contenders share the machine.
 * - `steady`: they wait for a clock most of the time, so they run side by side, one run after another.
 * - `settled`: they need long to settle and little CPU, so all their runs are side by side too.
 * - `counted`: their figures are counts, which one run gives. All such cases run at the same time.
 * - `brief`: they work flat out for a second or two, so they take turns, and are measured more often.
 */
export type Schedule = "steady" | "settled" | "counted" | "brief";

export type Case = {
  name: string;
  title: string;
  schedule: Schedule;
  /** For a brief case that a single hitch of the machine can spoil: how many times as often it is run. */
  repeats?: number;
  subjects: readonly Subject[];
  targets: readonly Target[];
  /** Why this machine cannot measure it, where it cannot. */
  obstacle?(): Promise<string | undefined>;
};

/** A case's runs, or why there are none. */
export type Result = { case: Case; runs: readonly Run[]; obstacle?: string };
