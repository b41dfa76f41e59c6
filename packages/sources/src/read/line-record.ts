import type { Fields } from "#model";
import { parseJson } from "#text";
import { Brackets } from "./brackets";
import { MAX_NESTING } from "./limits";

/** Above this, nesting is measured before parsing: a line of nothing but brackets would take gigabytes to build. */
const LONG_LINE = 1024 * 1024;

function nestsWithin(value: object, levels: number): boolean {
  if (levels === 0) return false;
  if (Array.isArray(value)) {
    for (const item of value)
      if (typeof item === "object" && item && !nestsWithin(item, levels - 1)) return false;
    return true;
  }
  for (const key in value) {
    const item = (value as Fields)[key];
    if (typeof item === "object" && item && !nestsWithin(item, levels - 1)) return false;
  }
  return true;
}

/** The record of a trimmed line that is one JSON object within the limits. Nearly all input takes only this path. */
export function lineRecord(text: string): Fields | undefined {
  if (text.length < 2 || text[0] !== "{" || text[text.length - 1] !== "}") return undefined;
  if (text.length > LONG_LINE) {
    const brackets = new Brackets();
    brackets.scan(text, 0);
    if (brackets.isTooDeep) return undefined;
  }
  const record = parseJson(text) as Fields | undefined;
  return record && (text.length <= 2 * MAX_NESTING || nestsWithin(record, MAX_NESTING))
    ? record
    : undefined;
}
