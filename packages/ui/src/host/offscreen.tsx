import {
  type BoxRenderable,
  type CliRenderer,
  getLinkId,
  type RGBA,
  TextAttributes,
} from "@opentui/core";
import { ManualClock } from "@opentui/core/testing";
import type { JSX } from "@opentui/solid";
import { safeLink } from "#text";
import type { StyledRow, StyledSpan } from "../render/output/resolve";
import { graphemes } from "../render/text/runtime";
import { textWidth } from "../render/text/width";
import type { Rgb } from "../render/theme/color";
import { hexOf, mix, rgbOf } from "../render/theme/color";
import type { Look } from "../render/theme/look";
import { renderHeadless } from "./headless";

const PAGE_HEIGHT = 40;
/** A view that never settles is taken as it stands after this many frames. */
const MOST_PASSES = 6;
/** How much of its colour text keeps under the terminal's own "dim". */
const DIM = 0.7;

/** The frame that the renderer drew last. */
function readRows(renderer: CliRenderer, backdrop: Rgb): StyledRow[] {
  const buffer = renderer.currentRenderBuffer;
  const links = buffer.withBuffers(({ attributes }) => attributes.map(getLinkId));
  const opaque = (color: RGBA): Rgb => (color.a === 0 ? backdrop : rgbOf(color));
  return buffer.getSpanLines().map(({ spans }, y) => {
    let column = 0;
    const hasLinks = links.subarray(y * buffer.width, (y + 1) * buffer.width).some(Boolean);
    // A run of one style can hold several links.
    const parts = hasLinks
      ? spans.flatMap((span) =>
          graphemes(span.text).map((text) => ({ ...span, text, width: textWidth(text) })),
        )
      : spans;
    return parts.map(({ text, width, fg, bg, attributes }): StyledSpan => {
      const has = (attribute: number): boolean => (attributes & attribute) !== 0;
      const [ink, ground] = has(TextAttributes.INVERSE)
        ? [opaque(bg), opaque(fg)]
        : [opaque(fg), opaque(bg)];
      const link = links[y * buffer.width + column]
        ? safeLink(renderer.getLinkAt(column, y) ?? undefined)
        : undefined;
      column += width;
      return {
        text: has(TextAttributes.HIDDEN) ? " ".repeat(width) : text,
        color: hexOf(has(TextAttributes.DIM) ? mix(ground, ink, DIM) : ink),
        background: hexOf(ground) === hexOf(backdrop) ? undefined : hexOf(ground),
        bold: has(TextAttributes.BOLD),
        italic: has(TextAttributes.ITALIC),
        underline: has(TextAttributes.UNDERLINE),
        strikethrough: has(TextAttributes.STRIKETHROUGH),
        link,
      };
    });
  });
}

/** What a Solid view draws with no terminal, however tall it is. `now` is the time of day, and `time` the animations'. */
export async function drawOffscreen(
  view: () => JSX.Element,
  options: { width: number; look: Look; now?: number; time?: number },
): Promise<StyledRow[]> {
  const { width, look, now = 0, time = now } = options;
  const clock = new ManualClock();
  clock.advance(time);
  let content!: BoxRenderable;
  const root = (): JSX.Element => (
    <box ref={content} position="absolute" width={width}>
      {view()}
    </box>
  );
  const screen = await renderHeadless(root, look, () => now, {
    width,
    height: PAGE_HEIGHT,
    clock,
    forwardEnvKeys: [],
  });
  const { renderer } = screen;
  let failure: Error | undefined;
  renderer.on("render:error", ({ error }: { error: Error }) => {
    failure ??= error;
  });
  try {
    const rows: StyledRow[] = [];
    do {
      content.translateY = -rows.length;
      for (
        let pass = 0;
        pass < MOST_PASSES && (pass === 0 || renderer.getNativeStats().cellsUpdated > 0);
        pass++
      )
        await screen.renderOnce();
      if (failure) throw failure;
      rows.push(...readRows(renderer, look.palette.theme.background));
    } while (rows.length < content.getComputedLayout().height);
    return rows.slice(0, content.getComputedLayout().height);
  } finally {
    await screen.dispose();
  }
}
