import { oneLine } from "../../../model/src/text/controls";
import { asText, isFields } from "../../../model/src/values";
import { type Line, muted, spaces } from "./line";
import { textLines } from "./terminal-text";
import { cutEnd, padEnd, widest } from "./width";
import { hang, wrapWords } from "./wrap";

const WIDEST_KEY = 20;
/** Below this depth a value is shown as JSON on one line. */
const DEEPEST = 6;

const isNested = (value: unknown): value is object =>
  Array.isArray(value) ? value.length > 0 : isFields(value) && Object.keys(value).length > 0;

function scalarLines(value: unknown, width: number): Line[] {
  const style = typeof value === "string" ? {} : { color: "peach" as const };
  const text = value === null ? "null" : asText(value);
  return textLines(text.trimEnd()).flatMap((line) => wrapWords([{ ...style, text: line }], width));
}

/** Any JSON value laid out for reading: keys in a column, lists with dashes, and text without quotes or escapes. */
export function valueLines(value: unknown, width: number, depth = 0): Line[] {
  if (!isNested(value) || depth >= DEEPEST) return scalarLines(value, width);
  if (Array.isArray(value)) {
    return value.flatMap((item) => hang(valueLines(item, width - 2, depth + 1), [muted("- ")], [spaces(2)]));
  }
  const entries = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => [oneLine(key), item] as const);
  const column = Math.min(WIDEST_KEY, Math.floor(width / 3), widest(entries.map(([key]) => key))) + 2;
  return entries.flatMap(([key, item]) => {
    const fitsBeside = !isNested(item) && cutEnd(key, column - 2, "") === key;
    if (fitsBeside) return hang(scalarLines(item, width - column), [muted(padEnd(key, column))], [spaces(column)]);
    const below = valueLines(item, width - 2, depth + 1);
    return [...wrapWords([muted(key)], width), ...hang(below, [spaces(2)], [spaces(2)])];
  });
}
