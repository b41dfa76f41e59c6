import { asFields, asString, asText } from "#text";

/** An error's message, and those of its causes that say more. */
export function causesOf(error: unknown, depth = 0): string {
  const { message, cause } = asFields(error);
  const own = asString(message) || asText(error);
  const deeper = cause === undefined || depth > 3 ? "" : causesOf(cause, depth + 1);
  return own.includes(deeper) ? own : `${own}: ${deeper}`;
}
