import type { Workshop } from "./workshop";

export type Figures = Readonly<Record<string, number>>;

/** A table of the report: its title, and the heading of each figure in it. */
export type Table = {
  title: string;
  columns: Readonly<Record<string, string>>;
  /** For what is over in a second or two. It is noisier, so it is warmed up and then measured more often. */
  isBrief?: boolean;
};

/** One thing that is measured, in a new process each time. Cases that name the same `id` share its figures. */
export type Subject = {
  id: string;
  label: string;
  table: Table;
  measure(workshop: Workshop): Promise<Figures>;
};

/** The median of one of a subject's figures. */
export type Lookup = (subject: Subject, figure: string) => number;

export type Target = {
  text: string;
  /** What follows the measured value, such as `×`. */
  unit: string;
  value(median: Lookup): number;
  isMet(value: number): boolean;
};

export type Case = {
  name: string;
  title: string;
  subjects: readonly Subject[];
  targets: readonly Target[];
};
