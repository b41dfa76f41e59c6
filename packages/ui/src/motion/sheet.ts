import {
  type BufferAccess,
  type CliRenderer,
  FrameBufferRenderable,
  MouseEvent,
  Renderable,
  RGBA,
} from "@opentui/core";
import { textWidth } from "../render/text/width";

export type Brush = {
  drawText(text: string, x: number, y: number, color: RGBA, ground?: RGBA, attributes?: number): void;
};

export const TRANSPARENT = RGBA.fromInts(0, 0, 0, 0);
const CHANNELS = 4;

/** Whether each code unit of the text is one cell, which the engine stores as it is. */
const isSimple = (text: string): boolean =>
  /^[ -~\u00a1-\u02ff\u2010-\u2027\u2190-\u2bff\ue000-\uf8ff]*$/.test(text) && textWidth(text) === text.length;

/**
 * A see-through layer of cells, which the engine lays over what is under it without calling out to JavaScript. Writing
 * a cell here is a write to an array, so two hundred calls cost about what one does.
 */
export class Sheet extends FrameBufferRenderable {
  constructor(renderer: CliRenderer) {
    super(renderer, { position: "absolute", left: 0, top: 0, width: 1, height: 1, respectAlpha: true, visible: false });
  }

  /** Covers these rows of its parent. The engine blends every cell of it in each frame, so fewer are cheaper. */
  cover(top: number, width: number, height: number): void {
    const isNeeded = width > 0 && height > 0;
    if (this.visible !== isNeeded) this.visible = isNeeded;
    if (!this.visible) return;
    if (this.translateY !== top) this.translateY = top;
    if (this.frameBuffer.width === width && this.frameBuffer.height === height) return;
    this.frameBuffer.resize(width, height);
    this.width = width;
    this.height = height;
  }

  /** Replaces the cells with what `draw` draws, at places in the parent. */
  redraw(draw: (brush: Brush) => void): void {
    if (!this.visible) return;
    const { frameBuffer, translateY } = this;
    const others: Parameters<Brush["drawText"]>[] = [];
    const write = (
      { char, fg, width, height }: BufferAccess,
      text: string,
      x: number,
      y: number,
      color: RGBA,
    ): void => {
      if (y < 0 || y >= height) return;
      for (let index = Math.max(0, -x); index < text.length && x + index < width; index++) {
        const cell = y * width + x + index;
        char[cell] = text.charCodeAt(index);
        fg.set(color.buffer, cell * CHANNELS);
      }
    };
    frameBuffer.clear(TRANSPARENT);
    frameBuffer.withBuffers((cells) =>
      draw({
        drawText(text, x, y, color, ground, attributes) {
          if (!ground && !attributes && isSimple(text)) write(cells, text, x, y - translateY, color);
          else others.push([text, x, y - translateY, color, ground, attributes]);
        },
      }),
    );
    for (const text of others) frameBuffer.drawText(...text);
  }

  /** `cover` has sized the cells already. Following the layout, which lags behind it, would wipe them. */
  protected override onResize(): void {}

  /** The mouse means what is under the sheet. */
  protected override onMouseEvent(event: MouseEvent): void {
    const under = Renderable.renderablesByNumber.get(this.ctx.nativeScene.hitTest(event.x, event.y, this.num));
    if (!under) return;
    event.stopPropagation();
    under.processMouseEvent(new MouseEvent(under, event));
  }
}
