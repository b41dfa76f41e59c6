import type { BoxRenderable, OptimizedBuffer, TextRenderable } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { createMemo, createRenderEffect, Show } from "solid-js";
import { movingSpansIn, Painted } from "../motion/painter";
import { moves } from "../render/motion/live";
import type { Row } from "../render/text/row";
import { textWidth } from "../render/text/width";
import { useLook } from "../theme/use-look";
import { toChunk, toStyledText } from "./chunks";
import { paintDisputed, setDisputedAside } from "./disputed";
import { registerPlace, useMarker } from "./marks";
import { drawnRows } from "./selection";
import { createWidth, fillWidth } from "./width";

/** Past this many rows, handing the engine every row costs more than painting those in view in each frame. */
const MOST_RETAINED_ROWS = 300;

/** Rows at the top left of their parent. It takes no room. */
export function Styled(props: { rows: readonly Row[]; selectable?: boolean }): JSX.Element {
  const look = useLook();
  // The `content` prop would turn styled text into a string.
  const renderer = useRenderer();
  const drawn = createMemo(() => {
    const given = props.rows;
    return { given, ...setDisputedAside(given, renderer) };
  });
  const fill = (text: TextRenderable): void =>
    createRenderEffect(() => {
      drawnRows.set(text, drawn().given);
      text.content = toStyledText(drawn().rows, look);
    });
  function paintGlyphs(this: BoxRenderable, buffer: OptimizedBuffer): void {
    paintDisputed(buffer, drawn().glyphs, this.x, this.y, look);
  }
  return (
    <>
      <text ref={fill} position="absolute" wrapMode="none" selectable={props.selectable ?? true} />
      <Show when={drawn().glyphs.length > 0}>
        <box position="absolute" width={1} height={drawn().rows.length} renderAfter={paintGlyphs} />
      </Show>
    </>
  );
}

export type RowsProps = {
  /** The rows for a width. */
  rows: (width: number) => readonly Row[];
  onClick?: () => void;
};

/** Puts rows on the screen, laid out for the width that it gets, and plays what moves in them. */
export function Rows(props: RowsProps): JSX.Element {
  const look = useLook();
  const mark = useMarker();
  const [width, measure] = createWidth();
  const rows = createMemo(() => props.rows(Math.max(1, width())));
  const isLong = createMemo(() => rows().length > MOST_RETAINED_ROWS);
  const spans = createMemo(() => movingSpansIn(rows().slice(0, MOST_RETAINED_ROWS), look));
  let node!: BoxRenderable;

  function paintRowsInView(this: BoxRenderable, buffer: OptimizedBuffer): void {
    const { x, y } = this;
    const first = Math.max(0, -y);
    for (const [index, row] of rows()
      .slice(first, Math.max(0, buffer.height - y))
      .entries()) {
      let column = x;
      for (const span of mark(row)) {
        const { text, fg = look.colors.theme.text, bg, attributes } = toChunk(span, look.palette);
        if (!span.live?.text || !moves(span, look))
          buffer.drawText(text, column, y + first + index, fg, bg, attributes);
        column += textWidth(text);
      }
    }
  }

  return (
    <box
      ref={(box) => {
        node = fillWidth(box);
        registerPlace(box, rows);
      }}
      height={rows().length}
      flexShrink={0}
      onSizeChange={measure}
      onMouseUp={props.onClick}
      renderAfter={isLong() ? paintRowsInView : undefined}
    >
      <Styled rows={isLong() ? [] : rows().map(mark)} />
      <Show when={spans().length > 0}>
        <Painted over={node} spans={spans} />
      </Show>
    </box>
  );
}
