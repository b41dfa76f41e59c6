import type { JSX } from "@opentui/solid";
import { createMemo, createSignal } from "solid-js";
import { scrollHandlers, useKeys } from "../input/use-keys";
import { cutRow, muted, type Row } from "../render/text/row";
import { Rows } from "../rows/rows";
import { createWidth } from "../rows/width";
import { useLook } from "../theme/use-look";

const PADDING = 3;

/** Rows that cover their parent, and scroll by key or wheel. */
export function Pane(props: { rows: (width: number) => readonly Row[] }): JSX.Element {
  const look = useLook();
  const [height, setHeight] = createSignal(1);
  const [outerWidth, measureWidth] = createWidth();
  // Apart from the scrolling, as the summary reads the whole session.
  const all = createMemo(() => props.rows(Math.max(1, outerWidth() - 2 * PADDING)));
  const [top, setTop] = createSignal(0);
  const lowest = (): number => Math.max(0, all().length - height());
  const scrollBy = (rows: number): void => void setTop(Math.max(0, Math.min(lowest(), top() + rows)));
  useKeys(scrollHandlers(scrollBy, height));

  const lines = (width: number): Row[] => {
    const first = Math.min(top(), lowest());
    const shown = all().slice(first, first + height());
    if (first < lowest()) shown[shown.length - 1] = [muted(`${look.glyphs.down} more`)];
    return shown.map((line) => cutRow(line, width, look.glyphs.ellipsis));
  };
  return (
    <box
      flexGrow={1}
      flexBasis={0}
      paddingX={PADDING}
      overflow="hidden"
      onSizeChange={function measure() {
        measureWidth.call(this);
        setHeight(Math.max(1, this.height));
      }}
      onMouseScroll={({ scroll }) => scrollBy(scroll?.direction === "up" ? -3 : 3)}
    >
      <Rows rows={lines} />
    </box>
  );
}
