import { asText } from "../../../../model/src";
import { oneLine } from "../../../../model/src/internal";
import { highlight, languageOf } from "../text/highlight";
import type { Row } from "../text/row";
import { muted, spaces } from "../text/row";
import { textLines } from "../text/terminal-text";
import { hangInMargin, wrapRow } from "../text/wrap";
import type { BlockLayout, CodeBlock } from "./types";

/** Highlighted source code, with line numbers where the block has a first one. */
export function codeRows({ text, language, firstLine, lead = "" }: CodeBlock, { width, isPlain }: BlockLayout): Row[] {
  const source = asText(text).trimEnd();
  if (source === "") return [];
  const code = highlight(textLines(source), isPlain ? undefined : languageOf(asText(language)));
  const gutter = firstLine === undefined ? lead.length : String(firstLine + code.length - 1).length + 2;
  return code.flatMap((line, index) => {
    const lineLead =
      firstLine === undefined
        ? (index === 0 ? oneLine(lead) : "").padEnd(gutter)
        : `${firstLine + index}  `.padStart(gutter);
    return hangInMargin(wrapRow(line, width - gutter), [muted(lineLead)], [spaces(gutter)]);
  });
}
