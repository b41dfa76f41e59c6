import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { asText } from "../../../model/src/values";
import { firstRows } from "../text/excerpt";
import { highlight, languageOf } from "../text/highlight";
import { muted, spaces } from "../text/line";
import { textLines } from "../text/terminal-text";
import { hang, wrapLine } from "../text/wrap";
import { useLook } from "../theme/look";
import { Lines } from "./lines";
import { createOpening, type OpeningProps } from "./opening";

const PREVIEW_ROWS = 10;

export type CodeProps = OpeningProps & {
  text: string | undefined;
  /** A file's path or a language's name. */
  language?: string;
  /** The first line's number. Default: no numbers. */
  firstLine?: number;
};

/** Highlighted source code. Until it is opened, it shows ten rows. */
export function Code(props: CodeProps): JSX.Element {
  const look = useLook();
  const { isFull, onClick } = createOpening(props);
  const text = createMemo(() => asText(props.text).trimEnd());
  const code = createMemo(() => (text() ? highlight(textLines(text()), languageOf(asText(props.language))) : []));
  const lines = (width: number) => {
    const { firstLine } = props;
    const gutter = firstLine === undefined ? 0 : String(firstLine + code().length - 1).length + 2;
    const rows = code().flatMap((line, index) => {
      const wrapped = wrapLine(line, width - gutter);
      if (firstLine === undefined) return wrapped;
      return hang(wrapped, [muted(`${firstLine + index}  `.padStart(gutter))], [spaces(gutter)]);
    });
    return isFull() ? rows : firstRows(rows, PREVIEW_ROWS, look.glyphs);
  };
  return <Lines lines={lines} onClick={onClick} />;
}
