import type { SessionState } from "#model";
import type { Row, StyledRow } from "#render";
import { textWidth, wrapWords } from "#render";
import type { CallLayout } from "#render/internal";
import { graphemes, resolveRows } from "#render/internal";
import type { ExportSetting } from "./look";
import type { Run, Strip } from "./picture";

const kindOf = (character: string): Run["kind"] => {
  if (/^[ -~]+$/.test(character)) return "ascii";
  return character.length === 1 && /\p{L}/u.test(character) ? "letters" : "symbol";
};

/** A row in runs that a picture can place, without the blank cells at its end. */
export function stripOf(row: StyledRow): Strip {
  const runs: Run[] = [];
  let column = 0;
  for (const { text: whole, link, ...style } of row) {
    const first = runs.length;
    for (const text of kindOf(whole) === "ascii" ? [whole] : graphemes(whole)) {
      const kind = kindOf(text);
      const width = textWidth(text);
      const last = runs.length > first ? runs.at(-1) : undefined;
      if (last?.kind === kind && kind !== "symbol" && last.width === last.text.length * width) {
        last.text += text;
        last.width += width;
      } else runs.push({ kind, text, column, width, style, link });
      column += width;
    }
  }
  for (
    let last = runs.at(-1);
    last?.kind === "ascii" && !last.style.background;
    last = runs.at(-1)
  ) {
    last.text = last.text.trimEnd();
    last.width = last.text.length;
    if (last.text) break;
    runs.pop();
  }
  return runs;
}

/** Rows inside a picture's margin, as they are at a moment. */
export const stripsOf = (
  rows: readonly Row[],
  { look }: ExportSetting,
  now?: number,
  time?: number,
): Strip[] =>
  resolveRows(
    rows.map((row) => [{ text: " " }, ...row]),
    look,
    now,
    time,
  ).map(stripOf);

export const layoutOf = (
  state: SessionState,
  { look, columns, registry }: ExportSetting,
): CallLayout => ({
  registry,
  width: columns - 2,
  look,
  folder: state.cwd,
});

/** Sentences of the export's own, such as what it left out. */
export const noteRows = (sentences: readonly string[], { columns }: ExportSetting): Row[] =>
  sentences.flatMap((text) => wrapWords([{ text, color: "warning" }], columns - 2));
