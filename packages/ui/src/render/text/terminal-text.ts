import { countLines } from "#model";
import { boundCharacters, cleanText, INVISIBLE, SEQUENCE } from "#text";
import { applyRendition } from "./graphic-rendition";
import { LineWriter } from "./line-writer";
import { type Row, rowText, type Style } from "./row";

const TOKEN = new RegExp(`${SEQUENCE.source}|\\r*\\n|\\r+|[\\b\\t\\u2028\\u2029]`, "g");
const NOT_PLAIN = new RegExp(`${INVISIBLE.source}|[\\t\\u2028\\u2029]`);

/** Whether an output moves the cursor up, to draw some of its lines again. */
export const redraws = (output: string): boolean =>
  output.includes("\x1b[") && /\x1b\[\d*[AF]/.test(output);

/** No screen is taller, so a cursor reaches no further up. */
const TALLEST_SCREEN = 200;

/**
 * A program's output as the lines a terminal would show. Colours are kept. Carriage return, backspace, tab, erasing and
 * moving the cursor by lines take effect. Every other control is removed.
 */
export function terminalRows(output: string): Row[] {
  const text = boundCharacters(output.toWellFormed());
  if (!NOT_PLAIN.test(text)) return text.split("\n").map((line) => [{ text: line }]);
  let line = new LineWriter();
  const lines = [line];
  let row = 0;
  const moveTo = (wanted: number, column: number): void => {
    row = Math.max(0, lines.length - TALLEST_SCREEN, Math.min(wanted, lines.length));
    line = lines[row] ?? new LineWriter();
    lines[row] = line;
    line.moveTo(column);
  };
  let style: Style = {};
  let offset = 0;
  for (const match of text.matchAll(TOKEN)) {
    const [token, parameters = "", command] = match;
    line.write(text.slice(offset, match.index).replace(INVISIBLE, ""), style);
    offset = match.index + token.length;
    const count = /^\d*$/.test(parameters) ? Number(parameters) : Number.NaN;
    if (command === "m" && /^[\d;:]*$/.test(parameters)) style = applyRendition(style, parameters);
    else if (command === "K" && count <= 2) line.erase(count);
    else if (command === "J" && count === 0) {
      line.erase(0);
      lines.length = row + 1;
    } else if (command && "ABEF".includes(command) && count >= 0) {
      const wanted = row + (command === "A" || command === "F" ? -1 : 1) * (count || 1);
      moveTo(
        Math.min(wanted, lines.length - 1),
        command === "A" || command === "B" ? line.column : 0,
      );
    } else if ((command === "G" && count <= 1) || /^\r+$/.test(token)) line.moveTo(0);
    else if (token === "\b" || (command === "D" && count >= 0))
      line.moveTo(Math.max(0, line.column - (count || 1)));
    else if (token === "\t") line.tab(style);
    else if (token === "\u2028" || token === "\u2029") line.write(" ", style);
    else if (/^\r*\n$/.test(token)) moveTo(row + 1, 0);
  }
  line.write(text.slice(offset).replace(INVISIBLE, ""), style);
  return lines.map((one) => one.finish());
}

/** What a terminal would show, without its colours. Tabs stay tabs where nothing needs a cursor. */
export const visibleText = (output: string): string =>
  /\r(?!\n)|[\b]|(?:\x1b\[|\x9b)\d*[KGAFD]/.test(output)
    ? terminalRows(output).map(rowText).join("\n")
    : cleanText(output);

/** How many lines a terminal would show of an output. */
export const countShownLines = (output: string): number =>
  countLines((redraws(output) ? visibleText(output) : output).trimEnd());

/** The lines of a text that is no program's output, such as a file: controls are removed, and tabs align. */
export const textLines = (text: string): string[] => terminalRows(cleanText(text)).map(rowText);

/** Without the blank lines at either end. */
export function trimRows(lines: readonly Row[]): readonly Row[] {
  const hasText = (line: Row): boolean => line.some((span) => span.text.trim() !== "");
  return lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);
}

/** What a program printed, without the blank rows at either end. */
export const printedRows = (output: string): readonly Row[] => trimRows(terminalRows(output));
