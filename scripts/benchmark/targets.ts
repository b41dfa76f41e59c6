import type { Subject, Target } from "./types";

type Value = Target["value"];

export const figure =
  (subject: Subject, name: string): Value =>
  (lookup) =>
    lookup(subject, name);

export const ratio =
  (subject: Subject, other: Subject, name: string): Value =>
  (lookup) =>
    lookup(subject, name) / lookup(other, name);

/** The CPU that a subject takes beyond `base`, as a multiple of what `measure` takes. */
export const addedCpu =
  (subject: Subject, base: Subject, measure: Subject): Value =>
  (lookup) =>
    (lookup(subject, "cpu") - lookup(base, "cpu")) / lookup(measure, "cpu");

export const reported = (text: string, unit: string, value: Value): Target => ({
  text,
  unit,
  value,
});

export const atLeast = (text: string, limit: number, unit: string, value: Value): Target => ({
  text: `${text}: at least ${limit}${unit}`,
  unit,
  value,
  isMet: (measured) => measured >= limit,
});

export const atMost = (text: string, limit: number, unit: string, value: Value): Target => ({
  text: `${text}: ${limit === 0 ? "none" : `at most ${Number(limit.toFixed(2))}${unit}`}`,
  unit,
  value,
  isMet: (measured) => measured <= limit,
});

export const isSmooth = (subject: Subject): Target =>
  atLeast("Visible changes a second", 12, "", figure(subject, "changes"));
