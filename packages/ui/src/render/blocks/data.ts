// How a tool's result is shown where nobody has described it.
import type { Fields } from "#model";
import { formatCount } from "#model";
import { asText, isFields } from "#text";
import { imageIn } from "./image";
import type { Block } from "./types";

/** Records with more fields, or with longer texts, read better as keys and values. */
const MOST_COLUMNS = 24;
const LONGEST_CELL = 200;
/** So many records decide whether a list is a table. */
const SAMPLE = 50;

const fitsCell = (value: unknown): boolean => {
  const text = asText(value);
  return text.length <= LONGEST_CELL && !text.trim().includes("\n") && !imageIn(value);
};

function isTable(value: unknown): value is Fields[] {
  if (!Array.isArray(value) || value.length === 0 || !value.every(isFields)) return false;
  const sample = value.slice(0, SAMPLE);
  const columns = new Set(sample.flatMap(Object.keys)).size;
  const fits = (record: Fields): boolean =>
    !imageIn(record) && Object.values(record).every(fitsCell);
  return columns > 0 && columns <= MOST_COLUMNS && sample.every(fits);
}

function tableOf(records: readonly Fields[]): Block {
  const keys = new Set<string>();
  for (const record of records) for (const key in record) keys.add(key);
  if (keys.size > MOST_COLUMNS) return { type: "keyValues", value: records };
  const columns = [...keys];
  const cell = (record: Fields, key: string): unknown =>
    Object.hasOwn(record, key) ? (record[key] ?? "null") : "";
  const rows = records.map((record) => columns.map((key) => cell(record, key)));
  return { type: "table", columns, rows };
}

const holdsImage = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.some(imageIn);

/** Whether this value gets blocks of its own, and not keys and values. */
const standsAlone = (value: unknown): boolean =>
  imageIn(value) !== undefined || holdsImage(value) || isTable(value);

/** Whether a result is a table or a picture, or has one as a field. */
export const isWorthShowing = (result: unknown): boolean =>
  standsAlone(result) || (isFields(result) && Object.values(result).some(standsAlone));

function ownBlocks(value: unknown): Block[] {
  const image = imageIn(value);
  if (image) return [{ type: "image", ...image }];
  if (holdsImage(value)) return value.flatMap(ownBlocks);
  return [isTable(value) ? tableOf(value) : { type: "keyValues", value }];
}

const withGap = (blocks: Block[]): Block[] =>
  blocks.map((block, index) => (index === 0 ? { ...block, gap: true } : block));

/** Any JSON value: a list of records as a table, a picture as one, and the rest as keys and values. */
export function dataBlocks(value: unknown): Block[] {
  if (!isFields(value) || imageIn(value)) return withGap(ownBlocks(value));
  const fields = Object.entries(value);
  const apart = fields.filter(([, item]) => standsAlone(item));
  const rest = Object.fromEntries(fields.filter((field) => !apart.includes(field)));
  const titled = apart.flatMap(([key, item]): Block[] => {
    const title: Block[] = fields.length > 1 ? [{ type: "keyValues", value: { [key]: "" } }] : [];
    return withGap([...title, ...ownBlocks(item)]);
  });
  return [{ type: "keyValues", value: rest, gap: true }, ...titled];
}

/** How many records a result has, where it is one table or holds one. */
export function dataSummary(result: unknown): string | undefined {
  const tables = (isFields(result) ? Object.values(result) : [result]).filter(isTable);
  return tables.length === 1 ? formatCount(tables[0]?.length ?? 0, "row") : undefined;
}
