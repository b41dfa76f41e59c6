import type { BoxRenderable, OptimizedBuffer, TextRenderable } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { createMemo, createRenderEffect } from "solid-js";
import { toChunk, toStyledText } from "../text/chunks";
import type { Line } from "../text/line";
import { textWidth } from "../text/width";
import { useLook } from "../theme/look";
import { registerPlace, useMarker } from "./marks";
import { createWidth, fillWidth } from "./width";

/** Past this many rows, handing the engine every row costs more than painting those in view in each frame. */
const MOST_RETAINED_ROWS = 300;

type StyledProps = { lines: readonly Line[]; left?: number; right?: number; top?: number };

/** Rows at a place in their parent. It takes no room. */
export function Styled(props: StyledProps): JSX.Element {
  const look = useLook();
  // The `content` prop would turn styled text into a string.
  const fill = (text: TextRenderable): void =>
    createRenderEffect(() => {
      text.content = toStyledText(props.lines, look.palette);
    });
  return <text ref={fill} position="absolute" wrapMode="none" left={props.left} right={props.right} top={props.top} />;
}

export type LinesProps = {
  /** The rows for a width. */
  lines: (width: number) => readonly Line[];
  onClick?: () => void;
};

/** Draws rows of styled text, laid out for the width it gets. */
export function Lines(props: LinesProps): JSX.Element {
  const look = useLook();
  const mark = useMarker();
  const [width, measure] = createWidth();
  const lines = createMemo(() => props.lines(Math.max(1, width())));
  const isLong = createMemo(() => lines().length > MOST_RETAINED_ROWS);

  function paintRowsInView(this: BoxRenderable, buffer: OptimizedBuffer): void {
    const { x, y } = this;
    const first = Math.max(0, -y);
    for (const [index, line] of lines()
      .slice(first, Math.max(0, buffer.height - y))
      .entries()) {
      let column = x;
      for (const span of mark(line)) {
        const { text, fg = look.palette.theme.text, bg, attributes } = toChunk(span, look.palette);
        buffer.drawText(text, column, y + first + index, fg, bg, attributes);
        column += textWidth(text);
      }
    }
  }

  return (
    <box
      ref={(box) => registerPlace(fillWidth(box), lines)}
      height={lines().length}
      flexShrink={0}
      onSizeChange={measure}
      onMouseUp={props.onClick}
      renderAfter={isLong() ? paintRowsInView : undefined}
    >
      <Styled lines={isLong() ? [] : lines().map(mark)} />
    </box>
  );
}
