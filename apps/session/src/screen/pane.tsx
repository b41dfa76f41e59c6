import { type JSX, useKeyboard } from "@opentui/solid";
import { createSignal } from "solid-js";
import { Lines } from "../../../../packages/ui/src/components/lines";
import { cutLine, type Line, muted } from "../../../../packages/ui/src/text/line";
import { useLook } from "../../../../packages/ui/src/theme/look";

/** Rows that cover their parent, and scroll by key or wheel. */
export function Pane(props: { lines: (width: number) => readonly Line[] }): JSX.Element {
  const look = useLook();
  const [height, setHeight] = createSignal(1);
  const [top, setTop] = createSignal(0);
  let lowest = 0;
  const scrollBy = (rows: number): void => void setTop(Math.max(0, Math.min(lowest, top() + rows)));
  useKeyboard((key) => {
    const distances: Record<string, number> = { up: -1, k: -1, down: 1, j: 1, pageup: -height(), pagedown: height() };
    scrollBy(distances[key.name] ?? 0);
  });

  const lines = (width: number): Line[] => {
    const all = props.lines(width);
    lowest = Math.max(0, all.length - height());
    const first = Math.min(top(), lowest);
    const shown = all.slice(first, first + height());
    if (first < lowest) shown[shown.length - 1] = [muted(`${look.glyphs.down} more`)];
    return shown.map((line) => cutLine(line, width, look.glyphs.ellipsis));
  };
  return (
    <box
      flexGrow={1}
      flexBasis={0}
      paddingX={3}
      overflow="hidden"
      onSizeChange={function measure() {
        setHeight(Math.max(1, this.height));
      }}
      onMouseScroll={({ scroll }) => scrollBy(scroll?.direction === "up" ? -3 : 3)}
    >
      <Lines lines={lines} />
    </box>
  );
}
