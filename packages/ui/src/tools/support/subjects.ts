import { asText } from "../../../../model/src/values";

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** A command as it would be typed, also where it came as a list of words. */
export const commandText = (command: unknown): string =>
  Array.isArray(command) ? command.map((word) => quoted(asText(word))).join(" ") : asText(command);

/** `pattern in path`. */
export const searchSubject = (input: { pattern?: unknown; path?: unknown }): string =>
  [asText(input.pattern), asText(input.path)].filter(Boolean).join(" in ");
