import type { Fields } from "#model";
import { asString } from "#text";

const hasSessionId = (record: Fields): boolean => typeof record.session_id === "string";

/** Formats that have no reader. Most open just like one that has, so a later record may be the first to tell. */
const FOREIGN: readonly (readonly [name: string, isSign: (record: Fields) => boolean])[] = [
  [
    "a stream of Droid",
    (record) =>
      hasSessionId(record) &&
      ((record.type === "message" && "text" in record) ||
        (record.type === "tool_call" && "toolName" in record)),
  ],
  [
    "a stream of Cursor",
    (record) =>
      hasSessionId(record) &&
      (record.type === "thinking" || record.type === "tool_call") &&
      "subtype" in record,
  ],
  [
    "the AI SDK's UI message stream",
    (record) =>
      /^tool-(?:input-(?:available|error)|output-(?:available|error))$/.test(
        asString(record.type) ?? "",
      ) || "inputTextDelta" in record,
  ],
];

/** What a file is, where this record shows it to be in a format that has no reader. */
export const foreignFormat = (record: Fields): string | undefined =>
  FOREIGN.find(([, isSign]) => isSign(record))?.[0];
