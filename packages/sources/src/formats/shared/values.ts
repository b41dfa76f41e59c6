import type { Fields, Notice, SessionEvent } from "#model";
import { asFields, asNumber, asString, asText, isFields, parseJson } from "#text";

/** Epoch milliseconds from an ISO text or a number. */
export const asTime = (value: unknown): number | undefined =>
  asNumber(typeof value === "string" ? Date.parse(value) : value);

/** The objects in a list. */
export const asRecords = (value: unknown): Fields[] =>
  Array.isArray(value) ? value.filter(isFields) : [];

/** The sum of those values that are numbers. */
export const sum = (...values: unknown[]): number =>
  values.reduce<number>((total, value) => total + (asNumber(value) ?? 0), 0);

/** Merging an undefined field into a call would erase what it had. */
export function withoutGaps(fields: Fields): Fields {
  const kept: Fields = {};
  for (const field in fields) if (fields[field] !== undefined) kept[field] = fields[field];
  return kept;
}

function blockText(block: unknown): string {
  if (!isFields(block)) return asText(block);
  if (typeof block.text === "string") return block.text;
  const type = asText(block.type);
  if (/image/i.test(type)) return "[image]";
  if (type === "audio" || type === "document" || type === "file" || type === "media")
    return `[${type}]`;
  if (type === "resource")
    return asText(asFields(block.resource).text ?? asFields(block.resource).uri);
  return asString(block.uri) ?? asString(block.tool_name) ?? asText(block);
}

/** A text, or a list of content blocks, as text. Media is named and its bytes are left out. */
export function contentText(content: unknown): string {
  if (typeof content === "string") return content;
  return Array.isArray(content) ? content.map(blockText).join("\n") : blockText(content);
}

/** The message of an error in any of its usual shapes, also where it is a provider's whole answer as JSON text. */
export function errorText(error: unknown): string {
  const fields = asFields(error);
  const text =
    asString(fields.message) ??
    asString(asFields(fields.data).message) ??
    asString(fields.name) ??
    asText(error);
  return (
    (text.startsWith("{") && asString(asFields(asFields(parseJson(text)).error).message)) || text
  );
}

export function notice(
  level: Notice["level"] | undefined,
  text: string,
  at?: number,
): SessionEvent {
  return { type: "notice", level, text, at };
}

/** These two read the same for every agent. */
export const interrupted = (at?: number): SessionEvent =>
  notice("warning", "The turn was interrupted.", at);

export const compacted = (at?: number): SessionEvent =>
  notice(undefined, "The conversation was compacted.", at);
