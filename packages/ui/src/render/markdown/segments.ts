import { textLines } from "../text/terminal-text";

/** An open code fence: what closes it, how far it is indented, and its language. */
type Fence = { closer: RegExp; indent: number; language: string };

/**
 * A part of a Markdown text that can be drawn by itself. Splitting a text so keeps the cost of a streamed piece apart
 * from the length of the whole, and bounds the parser, which takes more than linear time on some texts.
 */
export type Segment = {
  start: number;
  text: string;
  /** With it, the text is lines of code. */
  fence?: Fence;
  /** With it, the text is rows of the table that has these first two lines. */
  head?: string;
  /** Whether it goes on from the one before, with no gap. */
  isContinued?: boolean;
};

/** In characters: where a segment ends if there is a good place, and where it ends in any case. */
const SHORT = 1024;
const LONG = 4096;

const OPENER = /^( {0,3})(`{3,}(?=[^`]*$)|~{3,})\s*(\S*)/;
const ITEM = /^(?:[-*+]|\d{1,9}[.)])\s/;
const MATHS_START = /^(?:\$\$|\\\[)$/;
const MATHS_END = /\$\$|\\\]/;
const TABLE_RULE = /^ {0,3}(?=[^|]*\|)(?=[^-]*-)[-:| \t]+\r?$/;

/** The segments of a text from `from` on, which is one that an earlier, shorter state of that text had. */
export function segmentsOf(source: string, from: Segment = { start: 0, text: "" }): Segment[] {
  const segments: Segment[] = [];
  let current = from;
  let isAfterBlank = false;
  let isInList = false;
  let isInMaths = false;
  let previous = "";
  /** A fence within a list item. It is left to the parser, but no line of it may end a segment. */
  let inner: string | undefined;
  const cut = (end: number, next: Omit<Segment, "text">): void => {
    const text = source.slice(current.start, end);
    if (/\S/.test(text) || (current.fence && text) || (current.head && !current.isContinued))
      segments.push({ ...current, text });
    current = { ...next, text: "" };
    isInList = false;
    isInMaths = false;
    inner = undefined;
  };

  for (let start = from.start, end = start; start < source.length; start = end) {
    const found = source.indexOf("\n", start);
    end = found < 0 ? source.length : found + 1;
    const { fence, head } = current;
    const length = start - current.start;
    const line = source.slice(start, Math.min(end, start + LONG)).trimEnd();
    const goOn = { start, fence, head, isContinued: true };
    if (fence) {
      if (fence.closer.test(line)) cut(start, { start: end });
      // A line at the left edge after a blank one is seldom inside a comment or a string.
      else if (length > LONG || (length > SHORT && isAfterBlank && /^\S/.test(line)))
        cut(start, goOn);
    } else if (head && line.includes("|")) {
      if (length > SHORT) cut(start, goOn);
    } else {
      const [, indent = "", marks, language = ""] = OPENER.exec(line) ?? [];
      const isOutermost = /^\S/.test(line);
      const longest = inner ? LONG * 4 : LONG;
      const beginsBlock =
        isOutermost && isAfterBlank && !isInMaths && !(isInList && ITEM.test(line));
      if (marks && !(isInList && indent) && !(inner && !isOutermost)) {
        cut(start, {
          start: end,
          fence: {
            closer: new RegExp(`^ {0,3}${marks}${marks[0]}*$`),
            indent: indent.length,
            language,
          },
        });
      } else if (
        !head &&
        !isInList &&
        !isAfterBlank &&
        previous.includes("|") &&
        previous.length < SHORT &&
        TABLE_RULE.test(line) &&
        found >= 0
      ) {
        const above = Math.max(current.start, source.lastIndexOf("\n", start - 2) + 1);
        cut(above, { start: end, head: source.slice(above, end) });
      } else if (head || beginsBlock) cut(start, { start });
      else if (length > (ITEM.test(line) ? SHORT * 2 : longest))
        cut(start, { start, isContinued: !isAfterBlank || isInList });
      if (!current.fence) {
        isInMaths = isInMaths ? !MATHS_END.test(line) : MATHS_START.test(line);
        isInList ||= ITEM.test(line.trimStart());
        if (isInList && /^\s*(?:```|~~~)/.test(line)) inner = inner ? undefined : line;
        // One endless line is cut between words.
        while (!current.head && end - Math.max(start, current.start) > LONG) {
          const begin = Math.max(start, current.start);
          const place =
            begin +
            (source.slice(begin, begin + LONG).lastIndexOf(" ") + 1 ||
              LONG - (/[\udc00-\udfff]/.test(source.charAt(begin + LONG)) ? 1 : 0));
          cut(place, { start: place, isContinued: true });
        }
      }
    }
    isAfterBlank = line === "";
    previous = line;
  }
  cut(source.length, { start: source.length });
  return segments;
}

/** The lines of a segment of code. */
export const codeOf = ({ text, fence }: Segment): string[] =>
  textLines(text.replace(/\r?\n$/, "")).map((line) =>
    line.slice(Math.min(fence?.indent ?? 0, line.search(/[^ ]|$/))),
  );
