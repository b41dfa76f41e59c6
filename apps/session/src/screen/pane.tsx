import { type JSX, useKeyboard } from "@opentui/solid";
import { createMemo, createSignal } from "solid-js";
import { Lines } from "../../../../packages/ui/src/components/lines";
import { createWidth } from "../../../../packages/ui/src/components/width";
import { scrollDistance } from "../../../../packages/ui/src/input/scroll-keys";
import { cutLine, type Line, muted } from "../../../../packages/ui/src/text/line";
import { useLook } from "../../../../packages/ui/src/theme/look";

const PADDING = 3;

/** Rows that cover their parent, and scroll by key or wheel. */
export function Pane(props: { lines: (width: number) => readonly Line[] }): JSX.Element {
  const look = useLook();
  const [height, setHeight] = createSignal(1);
  const [outerWidth, measureWidth] = createWidth();
  // Apart from the scrolling, as the summary reads the whole session.
  const all = createMemo(() => props.lines(Math.max(1, outerWidth() - 2 * PADDING)));
  const [top, setTop] = createSignal(0);
  const lowest = (): number => Math.max(0, all().length - height());
  const scrollBy = (rows: number): void => void setTop(Math.max(0, Math.min(lowest(), top() + rows)));
  useKeyboard((key) => scrollBy(scrollDistance(key.name, height()) ?? 0));

  const lines = (width: number): Line[] => {
    const first = Math.min(top(), lowest());
    const shown = all().slice(first, first + height());
    if (first < lowest()) shown[shown.length - 1] = [muted(`${look.glyphs.down} more`)];
    return shown.map((line) => cutLine(line, width, look.glyphs.ellipsis));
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
      <Lines lines={lines} />
    </box>
  );
}
