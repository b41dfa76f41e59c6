import { joinShellWords } from "../../../../model/src/text/shell-words";
import { asText } from "../../../../model/src/values";

/** A command as it would be typed, also where it came as a list of words. */
export const commandText = (command: unknown): string =>
  Array.isArray(command) ? joinShellWords(command.map((word) => asText(word))) : asText(command);

/** `pattern in path`. */
export const searchSubject = (input: { pattern?: unknown; path?: unknown }): string =>
  [asText(input.pattern), asText(input.path)].filter(Boolean).join(" in ");

/** Whether a header at 80 columns shows all of this subject, so that the body need not repeat it. */
export const fitsHeader = (subject: string): boolean => Bun.stringWidth(subject) <= 40 && !subject.includes("\n");
