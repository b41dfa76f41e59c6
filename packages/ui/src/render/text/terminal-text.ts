import { boundCharacters, cleanText, INVISIBLE, SEQUENCE } from "../../../../model/src/internal";
import { applyRendition } from "./graphic-rendition";
import { LineWriter } from "./line-writer";
import { type Row, rowText, type Style } from "./row";

const TOKEN = new RegExp(`${SEQUENCE.source}|\\r*\\n|\\r+|[\\b\\t\\u2028\\u2029]`, "g");
const NOT_PLAIN = new RegExp(`${INVISIBLE.source}|[\\t\\u2028\\u2029]`);

/**
 * A program's output as the lines a terminal would show. Colours are kept. Carriage return, backspace, tab and
 * erase-in-line act on their line. Every other control is removed.
 */
export function terminalRows(output: string): Row[] {
  const text = boundCharacters(output.toWellFormed());
  if (!NOT_PLAIN.test(text)) return text.split("\n").map((line) => [{ text: line }]);

  const lines: Row[] = [];
  let line = new LineWriter();
  let style: Style = {};
  let offset = 0;
  for (const match of text.matchAll(TOKEN)) {
    const [token, parameters = "", command] = match;
    line.write(text.slice(offset, match.index).replace(INVISIBLE, ""), style);
    offset = match.index + token.length;
    if (command === "m" && /^[\d;:]*$/.test(parameters)) style = applyRendition(style, parameters);
    else if (command === "K" && /^[012]?$/.test(parameters)) line.erase(Number(parameters));
    // Progress lines return with "go to column 1" as often as with a carriage return.
    else if (command === "G" && /^[01]?$/.test(parameters)) line.carriageReturn();
    else if (token === "\b") line.backspace();
    else if (token === "\t") line.tab(style);
    else if (token === "\u2028" || token === "\u2029") line.write(" ", style);
    else if (/^\r*\n$/.test(token)) {
      lines.push(line.finish());
      line = new LineWriter();
    } else if (token.startsWith("\r")) line.carriageReturn();
  }
  line.write(text.slice(offset).replace(INVISIBLE, ""), style);
  lines.push(line.finish());
  return lines;
}

/** What a terminal would show, without its colours. Tabs stay tabs where nothing needs a cursor. */
export const visibleText = (output: string): string =>
  /\r(?!\n)|[\b]|(?:\x1b\[|\x9b)\d?[KG]/.test(output)
    ? terminalRows(output).map(rowText).join("\n")
    : cleanText(output);

/** The lines of a text that is no program's output, such as a file: controls are removed, and tabs align. */
export const textLines = (text: string): string[] => terminalRows(cleanText(text)).map(rowText);

/** Without the blank lines at either end. */
export function trimRows(lines: readonly Row[]): readonly Row[] {
  const hasText = (line: Row): boolean => line.some((span) => span.text.trim() !== "");
  return lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);
}
