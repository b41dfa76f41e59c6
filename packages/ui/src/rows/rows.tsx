import { BoxRenderable, type OptimizedBuffer } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import {
  createComputed,
  createMemo,
  createSignal,
  mapArray,
  on,
  onCleanup,
  untrack,
  useContext,
} from "solid-js";
import { movingSpansIn } from "../motion/moving-spans";
import { PainterContext, paintOver } from "../motion/painter";
import { moves } from "../render/motion/live";
import type { Row } from "../render/text/row";
import { textWidth } from "../render/text/width";
import { tracking } from "../theme/changes";
import { type ScreenLook, useLook } from "../theme/use-look";
import { toChunk } from "./chunks";
import { registerPlace, useMarker } from "./marks";
import { Pictures } from "./pictures";
import { RowsText } from "./styled";
import { createWidth, fillWidth } from "./width";

/** Past this many rows, handing the engine every row costs more than painting those in view in each frame. */
export const MOST_RETAINED_ROWS = 300;
/** In a list, more rows than `TALL` are handed over in slices, and only those in view. A growing text changes just the last. */
const TALL = 32;
const SLICE = 16;

export type RowsProps = {
  /** The rows for a width. */
  rows: (width: number) => readonly Row[];
  onClick?: () => void;
};

function paintRows(
  buffer: OptimizedBuffer,
  rows: readonly Row[],
  x: number,
  y: number,
  look: ScreenLook,
): void {
  for (const [index, row] of rows.entries()) {
    let column = x;
    for (const span of row) {
      const { text, fg = look.colors.theme.text, bg, attributes } = toChunk(span, look.palette);
      if (!span.live?.text || !moves(span, look))
        buffer.drawText(text, column, y + index, fg, bg, attributes);
      column += textWidth(text);
    }
  }
}

const sameRows = (a: readonly Row[], b: readonly Row[]): boolean =>
  a.length === b.length && a.every((row, index) => row === b[index]);

/** Puts rows on the screen, laid out for the width that it gets, and plays what moves in them. */
export function Rows(props: RowsProps): JSX.Element {
  const renderer = useRenderer();
  const look = useLook();
  const mark = useMarker();
  const painter = useContext(PainterContext);
  const [width, measure] = createWidth();
  const node = fillWidth(new BoxRenderable(renderer, { flexShrink: 0, onSizeChange: measure }));
  const rows = createMemo(
    tracking(() => props.rows(Math.max(1, width()))),
    [],
    { equals: sameRows },
  );
  registerPlace(node, rows);

  function retain(shown: () => readonly Row[], top?: number): void {
    const text = new RowsText(renderer);
    if (top) text.top = top;
    node.add(text);
    createComputed(() => text.show(shown().map(mark), look));
    onCleanup(() => text.destroy());
  }

  function retainInView(): void {
    const [tops, setTops] = createSignal<readonly number[]>([], {
      equals: (a, b) => `${a}` === `${b}`,
    });
    painter?.watch(node, (first, end) => {
      const from = Math.max(0, Math.floor(first / SLICE));
      const length = Math.ceil(Math.min(end, untrack(rows).length) / SLICE) - from;
      setTops(Array.from({ length }, (_, index) => (from + index) * SLICE));
    });
    const slice = (top: number) =>
      createMemo(() => rows().slice(top, top + SLICE), [], { equals: sameRows });
    createComputed(mapArray(tops, (top) => retain(slice(top), top)));
  }

  function paintInView(): void {
    node.renderAfter = (buffer) => {
      const first = Math.max(0, -node.y);
      const shown = rows().slice(first, Math.max(0, buffer.height - node.y));
      paintRows(buffer, shown.map(mark), node.x, node.y + first, look);
    };
    onCleanup(() => {
      if (!node.isDestroyed) node.renderAfter = undefined;
    });
  }

  const pictures = new Pictures(renderer, node, () => painter?.sheets[0]?.parent);
  const isLong = createMemo(() => {
    node.height = rows().length;
    pictures.show(rows(), look);
    if (props.onClick || node.onMouseUp) node.onMouseUp = props.onClick;
    return rows().length > (painter ? TALL : MOST_RETAINED_ROWS);
  });
  createComputed(
    on(isLong, (long) => {
      if (!long) retain(rows);
      else if (painter) retainInView();
      else paintInView();
    }),
  );
  paintOver(
    node,
    createMemo(() => movingSpansIn(rows().slice(0, MOST_RETAINED_ROWS), look)),
  );
  return node as unknown as JSX.Element;
}
