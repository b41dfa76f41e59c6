import { CliRenderer } from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import { createComputed, createMemo, createSignal, untrack, useContext } from "solid-js";
import type { Row, Span } from "../render/text/row";
import { disputedIn } from "../render/text/width";
import { trackChanges } from "../theme/changes";
import { useLook } from "../theme/use-look";
import { MOST_RETAINED_ROWS, Rows, type RowsProps } from "./rows";
import { RowsText } from "./styled";
import { createWidth, fillWidth, WidthContext } from "./width";

const isMereText = ({ live, picture, text }: Span): boolean =>
  !live && !picture && !disputedIn(text);

const fitsOneText = (rows: readonly Row[]): boolean =>
  rows.length <= MOST_RETAINED_ROWS && rows.every((row) => row.every(isMereText));

/** Its size comes from its parent and its count of rows, never from what it shows. */
const NO_SIZE = () => ({ width: 0, height: 0 });

/** A text that tells of its size, as a box does. */
class MeasuredText extends RowsText {
  protected override onResize(): void {
    this.onSizeChange?.();
  }
}

/** Rows as one text, made when its width has been measured, which is before its first frame is painted. */
function oneText({ rows }: RowsProps, giveUp: () => void): JSX.Element {
  const look = useLook();
  const [width, onSizeChange] = createWidth(0);
  const text = new MeasuredText(useRenderer(), { position: "relative", height: 1, onSizeChange });
  text.setMeasureProvider(NO_SIZE);
  createComputed(() => {
    if (width() === 0) return;
    trackChanges();
    const shown = rows(width());
    if (!fitsOneText(shown)) return giveUp();
    text.height = shown.length;
    text.show(shown, look);
  });
  return fillWidth(text) as unknown as JSX.Element;
}

/**
 * `Rows` that are expected to stay still. An author's own layout may hold thousands, so there they take one node and
 * not two, until something in them has to be painted.
 */
export function RestingRows(props: RowsProps): JSX.Element {
  // A list knows its width and marks matches, and in the scrollback nothing is measured.
  if (useContext(WidthContext) || !(useRenderer() instanceof CliRenderer)) return Rows(props);
  const [isStill, setStill] = createSignal(true);
  const draw = (): JSX.Element => (isStill() ? oneText(props, () => setStill(false)) : Rows(props));
  return createMemo(() => {
    isStill();
    return untrack(draw);
  }) as unknown as JSX.Element;
}
