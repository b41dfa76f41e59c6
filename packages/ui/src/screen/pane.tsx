import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { batch, createMemo, createSignal } from "solid-js";
import type { Entry } from "#model";
import { createScroll, onWheel, scrollHandlers } from "../input/scrolling";
import { useKeys } from "../input/use-keys";
import type { Section } from "../render/session/reports";
import type { Row } from "../render/text/row";
import { listRow, muted } from "../render/text/row";
import { Rows } from "../rows/rows";
import { createWidth } from "../rows/width";
import { useLook } from "../theme/use-look";

const PADDING = 3;

export type PaneProps = {
  sections: (width: number) => readonly Section[];
  /** Gets the entries of the section that was picked, by Enter or a click. */
  onPick?: (entries: readonly Entry[]) => void;
  /** The pane starts on the section that leads to this entry. */
  start?: Entry;
  /** Whether it answers keys. Default: true. */
  keys?: boolean;
};

/** Sections that fill their parent. They scroll by key or wheel, and those that lead somewhere can be picked. */
export function Pane(props: PaneProps): JSX.Element {
  const look = useLook();
  const renderer = useRenderer();
  const [height, setHeight] = createSignal(renderer.height);
  const [outerWidth, measureWidth] = createWidth();
  const content = createMemo(() => {
    const sections = props.sections(Math.max(1, outerWidth() - 2 * PADDING));
    let line = 0;
    const stops = sections.flatMap(({ rows, entries }) => {
      line += rows.length;
      return entries?.length ? { line: line - rows.length, entries } : [];
    });
    return { rows: sections.flatMap(({ rows }) => rows), stops };
  });
  const [wanted, setWanted] = createSignal(
    Math.max(
      0,
      content().stops.findIndex(({ entries }) => entries[0] === props.start),
    ),
  );
  const place = (): number => Math.min(wanted(), content().stops.length - 1);
  const lowest = (): number => Math.max(0, content().rows.length - height());
  const scroll = createScroll(lowest);
  const { top } = scroll;
  /** The last row says that there is more. */
  const bottom = (): number => top() + height() - (top() < lowest() ? 2 : 0);
  const isInView = (line: number | undefined): boolean =>
    line !== undefined && line >= top() && line < bottom();

  function scrollBy(rows: number): void {
    scroll.scrollBy(rows);
    const { stops } = content();
    if (isInView(stops[place()]?.line)) return;
    const isAbove = (stops[place()]?.line ?? 0) < top();
    if (isAbove && isInView(stops[place() + 1]?.line)) {
      setWanted(Math.max(0, place()));
      return;
    }
    const lastLine = isAbove ? top() : bottom() - 1;
    setWanted(
      Math.max(
        0,
        stops.findLastIndex(({ line }) => line <= lastLine),
      ),
    );
  }

  const goTo = (stop: number, line: number): void =>
    batch(() => {
      setWanted(stop);
      scroll.scrollTo(line);
    });

  function jump(step: number): void {
    const stop = content().stops[place() + step];
    if (!stop) return;
    setWanted(place() + step);
    if (!isInView(stop.line)) scroll.scrollTo(stop.line - 1);
  }

  /** Goes to the next section where that is in view or nearly so, and otherwise scrolls towards it. */
  function move(step: 1 | -1): void {
    const line = content().stops[place() + step]?.line ?? Number.NaN;
    const distance = step > 0 ? line - bottom() + 1 : top() - line;
    if (distance <= 3) goTo(place() + step, top() + step * Math.max(0, distance));
    else scrollBy(step);
  }

  const pick = (index = place()): unknown => {
    const stop = content().stops[index];
    return Boolean(stop && props.onPick) && props.onPick?.(stop?.entries ?? []);
  };
  useKeys(
    {
      ...scrollHandlers(scrollBy, () => Math.max(1, height() - 2)),
      "list.down": () => move(1),
      "list.up": () => move(-1),
      "list.scrollDown": () => scrollBy(1),
      "list.scrollUp": () => scrollBy(-1),
      "list.top": () => goTo(0, 0),
      "list.bottom": () => goTo(content().stops.length - 1, lowest()),
      "list.nextPrompt": () => jump(1),
      "list.previousPrompt": () => jump(-1),
      "menu.confirm": () => pick(),
    },
    () => (props.keys ?? true) && !renderer.currentFocusedEditor,
  );

  const lines = (width: number): Row[] => {
    const selected = content().stops[place()]?.line;
    const shown = content().rows.slice(top(), top() + height());
    if (top() < lowest()) shown[shown.length - 1] = [muted(`${look.glyphs.down} more`)];
    return shown.map((row, index) => listRow(row, top() + index === selected, width, look.glyphs));
  };

  return (
    <box
      flexGrow={1}
      flexBasis={0}
      paddingLeft={PADDING - 2}
      paddingRight={PADDING}
      overflow="hidden"
      onSizeChange={function measure() {
        measureWidth.call(this);
        setHeight(Math.max(1, this.height));
        if (props.start) jump(0);
      }}
      onMouseUp={function click({ y, isDragging }) {
        if (!isDragging || !renderer.getSelection()?.getSelectedText())
          pick(content().stops.findIndex(({ line }) => line === top() + y - this.y));
      }}
      onMouseScroll={onWheel(scrollBy)}
    >
      <Rows rows={lines} />
    </box>
  );
}
