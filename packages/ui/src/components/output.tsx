import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { asText } from "../../../model/src/values";
import { excerpt } from "../text/excerpt";
import { styled } from "../text/line";
import { terminalLines, trimLines } from "../text/terminal-text";
import { wrapWords } from "../text/wrap";
import { useLook } from "../theme/look";
import type { Color } from "../theme/palette";
import { Lines } from "./lines";
import { createOpening, type OpeningProps } from "./opening";

export type OutputProps = OpeningProps & {
  /** A program's output. Its colours are kept, and its other control sequences are removed. */
  text: string | undefined;
  /** Lines shown from the start. Default: 3. */
  head?: number;
  /** Lines shown from the end. Default: 5. */
  tail?: number;
  /** For text that sets no colour of its own. */
  color?: Color;
};

/** The head and the tail of some output, with a count of the lines between. It opens in full. */
export function Output(props: OutputProps): JSX.Element {
  const look = useLook();
  const { isFull, onClick } = createOpening(props);
  const text = createMemo(() => asText(props.text));
  const whole = createMemo(() => (isFull() ? trimLines(terminalLines(text())) : undefined));
  const lines = (width: number) => {
    const rows =
      whole()?.flatMap((line) => wrapWords(line, width)) ??
      excerpt(text(), props.head ?? 3, props.tail ?? 5, width, look.glyphs);
    const { color } = props;
    return color === undefined ? rows : rows.map((row) => styled(row, { color }));
  };
  return <Lines lines={lines} onClick={onClick} />;
}
