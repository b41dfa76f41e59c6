import { imageIn } from "#render/internal";
import { asText } from "#text";

/** What lies deeper is changed as one text. */
const DEEPEST = 200;

type Change = (text: string, key: string) => string;

/** The name that a field's value goes by. In `{ name: "HOST", value }`, as lists of variables have it, that is `HOST`. */
function nameOf(key: string, fields: Record<string, unknown>): string {
  const given = fields.name ?? fields.Name ?? fields.key ?? fields.Key;
  return /^value$/i.test(key) && typeof given === "string" ? given : key;
}

/** The value with each text in it changed, the names of its fields too. A picture's bytes are no text. */
export function mapTexts<Value>(value: Value, change: Change, key = "", depth = 0): Value {
  if (typeof value === "string") return change(value, key) as Value;
  if (typeof value !== "object" || value === null) return value;
  if (depth > DEEPEST) return change(asText(value), key) as Value;
  const fields = value as Record<string, unknown>;
  const isList = Array.isArray(value);
  const isImage = imageIn(value) !== undefined;
  const before = Object.entries(fields);
  const after = before.map(([name, item]): [string, unknown] => {
    if (isList) return [name, mapTexts(item, change, "", depth + 1)];
    if (isImage && name === "data") return [name, item];
    return [change(name, ""), mapTexts(item, change, nameOf(name, fields), depth + 1)];
  });
  // What stays as it is keeps its identity, so a session with no secret is not held twice.
  const isSame = after.every(
    ([name, item], index) => name === before[index]?.[0] && Object.is(item, before[index]?.[1]),
  );
  if (isSame) return value;
  return (isList ? after.map(([, item]) => item) : withDistinctNames(after)) as Value;
}

/** Two names that were masked alike must not cost one of them its value. */
function withDistinctNames(entries: readonly [string, unknown][]): object {
  const fields = new Map<string, unknown>();
  for (const [name, item] of entries)
    fields.set(fields.has(name) ? `${name} ${fields.size + 1}` : name, item);
  return Object.fromEntries(fields);
}
