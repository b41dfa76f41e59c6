/** A tool's arguments or metadata: written by a model or a program, so any field can hold anything. */
export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const asFields = (value: unknown): Fields => (isFields(value) ? value : {});

export const asString = (value: unknown): string | undefined =>
  typeof value === "string" ? value : undefined;

/** A finite number, also where it was written as text. */
export function asNumber(value: unknown): number | undefined {
  const number =
    typeof value === "string" && /^-?\d+(?:\.\d+)?$/.test(value) ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

export const asId = (value: unknown): string | undefined =>
  typeof value === "number" ? String(value) : asString(value);

export const oneOf = <const T>(choices: readonly T[], value: unknown): T | undefined =>
  choices.includes(value as T) ? (value as T) : undefined;

/** The value of a JSON text, or undefined where it is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function jsonOf(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  return value instanceof Error ? value.message : value;
}

/** A copy of a value that a log can hold, and that reads back the same. */
export function plainJson(value: unknown): unknown {
  if (typeof value === "string") return value;
  try {
    return parseJson(JSON.stringify(value, jsonOf));
  } catch {
    return asText(value);
  }
}

/** A list, also where a model sent it as JSON text. */
export function asList(value: unknown): unknown[] {
  const list =
    typeof value === "string" && value.trimStart().startsWith("[") ? parseJson(value) : value;
  return Array.isArray(list) ? list : [];
}

/** Any value as readable text. Nothing comes out as `undefined`, `NaN` or `[object Object]`. */
export function asText(value: unknown, indent = 0): string {
  if (typeof value === "string") return value;
  if (value === null || value === undefined || Number.isNaN(value)) return "";
  if (typeof value === "bigint") return String(value);
  if (value instanceof Error) return value.message;
  try {
    return JSON.stringify(value, null, indent) ?? "";
  } catch {
    return "(a value that is circular or nested too deep)";
  }
}

/** A call's arguments as an object. JSON text is parsed, and any other value is kept under `input`. */
export function asInput(value: unknown): Fields {
  if (value === null || value === undefined || value === "") return {};
  const parsed = typeof value === "string" ? parseJson(value) : value;
  return isFields(parsed) ? parsed : { input: value };
}

/** Items by a key of each. Node 20 has no `Map.groupBy`. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

/** How many bytes some base64 stands for. */
export function base64Size(data: string): number {
  const padding = /=*$/.exec(data.slice(-2))?.[0].length ?? 0;
  return Math.floor(((data.length - padding) * 3) / 4);
}
