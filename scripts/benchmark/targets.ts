import type { Subject, Target } from "./types";

type Value = Target["value"];

export const figure =
  (subject: Subject, name: string): Value =>
  (median) =>
    median(subject, name);

export const ratio =
  (subject: Subject, other: Subject, name: string): Value =>
  (median) =>
    median(subject, name) / median(other, name);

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
