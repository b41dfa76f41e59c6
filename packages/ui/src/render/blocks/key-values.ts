import { asText, isFields, oneLine } from "#text";
import { muted, type Row, spaces } from "../text/row";
import { textLines } from "../text/terminal-text";
import { cutEnd, padEnd, widest } from "../text/width";
import { hang, wrapWords } from "../text/wrap";

const WIDEST_KEY = 20;
/** Below this depth a value is shown as JSON on one line. */
const DEEPEST = 6;

const isNested = (value: unknown): value is object =>
  Array.isArray(value) ? value.length > 0 : isFields(value) && Object.keys(value).length > 0;

function scalarRows(value: unknown, width: number): Row[] {
  const style = typeof value === "string" ? {} : { color: "peach" as const };
  const text = value === null ? "null" : asText(value);
  return textLines(text.trimEnd()).flatMap((line) => wrapWords([{ ...style, text: line }], width));
}

/** Any JSON value laid out for reading: keys in a column, lists with dashes, and text without quotes or escapes. */
export function valueRows(value: unknown, width: number, depth = 0): Row[] {
  if (!isNested(value) || depth >= DEEPEST) return scalarRows(value, width);
  if (Array.isArray(value)) {
    return value.flatMap((item) =>
      hang(valueRows(item, width - 2, depth + 1), [muted("- ")], [spaces(2)]),
    );
  }
  return pairRows(Object.entries(value), width, depth);
}

/** Keys in a column, each with its value. */
export function pairRows(
  pairs: readonly (readonly [string, unknown])[],
  width: number,
  depth = 0,
): Row[] {
  const entries = pairs
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => [oneLine(key), item] as const);
  const column =
    Math.min(WIDEST_KEY, Math.floor(width / 3), widest(entries.map(([key]) => key))) + 2;
  return entries.flatMap(([key, item]) => {
    const fitsBeside = !isNested(item) && cutEnd(key, column - 2, "") === key;
    if (fitsBeside)
      return hang(scalarRows(item, width - column), [muted(padEnd(key, column))], [spaces(column)]);
    const below = valueRows(item, width - 2, depth + 1);
    return [...wrapWords([muted(key)], width), ...hang(below, [spaces(2)], [spaces(2)])];
  });
}
