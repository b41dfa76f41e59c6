import * as fc from "fast-check";
import { isFields } from "#text";
import type { Fields } from "../../../model/src/state";

const AWKWARD: unknown[] = [
  "__proto__",
  "constructor",
  "",
  "a",
  "b",
  -1,
  1e308,
  null,
  [],
  [null],
  {},
  { toString: 1, valueOf: 1 },
];

/** Every object or list in a value, with each of its keys. */
function slotsOf(value: unknown): [Fields, string][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]): [Fields, string][] => [
    [value as Fields, key],
    ...slotsOf(inner),
  ]);
}

/** Some of the records, repeated and reordered, with values removed or replaced by junk or by each other. */
export function damaged(records: readonly Fields[]): fc.Arbitrary<Fields[]> {
  const words = slotsOf(records).flatMap(([owner, key]) =>
    typeof owner[key] === "string" ? [owner[key]] : [],
  );
  const junk = fc.oneof(
    fc.constantFrom<unknown>(undefined, ...AWKWARD),
    fc.constantFrom(...words),
    fc.jsonValue(),
  );
  const chosen = fc.oneof(
    fc.constant(records),
    fc.array(fc.constantFrom(...records), { minLength: 1, maxLength: 20 }),
  );
  return fc
    .tuple(chosen, fc.array(fc.tuple(fc.nat(), junk), { maxLength: 12 }))
    .map(([picked, changes]) => {
      const copies: unknown[] = JSON.parse(JSON.stringify(picked));
      const slots = slotsOf(copies);
      for (const [place, value] of changes) {
        const [owner, key] = slots[place % slots.length] ?? [{}, ""];
        owner[key] = structuredClone(value);
      }
      return copies.filter(isFields);
    });
}
