import { type CapturedLine, rgbToHex, TextAttributes } from "@opentui/core";

/** A run of cells in one style. Rows and columns count from 0, and colours read `#rrggbb`. */
export type FrameSpan = {
  text: string;
  row: number;
  column: number;
  fg: string;
  bg: string;
  bold: boolean;
  italic: boolean;
  underline: boolean;
};

export type CallFrame = {
  /** The lines, joined. */
  text: string;
  /** One for each row that the call takes, without trailing spaces. */
  lines: string[];
  /** Every span that is not blank, in reading order. */
  spans: FrameSpan[];
  /** What has gone wrong since the call was mounted, such as a renderer that threw. */
  faults: string[];
};

export function frameOf(rows: readonly CapturedLine[], faults: readonly string[]): CallFrame {
  const spans: FrameSpan[] = [];
  const lines = rows.map((line, row) => {
    let column = 0;
    for (const { text, fg, bg, attributes, width } of line.spans) {
      if (text.trim() !== "") {
        spans.push({
          text,
          row,
          column,
          fg: rgbToHex(fg),
          bg: rgbToHex(bg),
          bold: (attributes & TextAttributes.BOLD) !== 0,
          italic: (attributes & TextAttributes.ITALIC) !== 0,
          underline: (attributes & TextAttributes.UNDERLINE) !== 0,
        });
      }
      column += width;
    }
    return line.spans
      .map(({ text }) => text)
      .join("")
      .trimEnd();
  });
  return { text: lines.join("\n"), lines, spans, faults: [...faults] };
}
