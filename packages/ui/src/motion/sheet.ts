import {
  type CliRenderer,
  FrameBufferRenderable,
  MouseEvent,
  Renderable,
  RGBA,
} from "@opentui/core";
import { textWidth } from "../render/text/width";

export type Brush = {
  drawText(
    text: string,
    x: number,
    y: number,
    color: RGBA,
    ground?: RGBA,
    attributes?: number,
  ): void;
};

export type SheetBrush = Brush & { erase(x: number, y: number, width: number): void };

export const TRANSPARENT = RGBA.fromInts(0, 0, 0, 0);
const CHANNELS = 4;
const ALPHA = 3;
const SPACE = 32;

/** Whether each code unit of the text is one cell, which the engine stores as it is. */
const isSimple = (text: string): boolean =>
  /^[ -~]*$/.test(text) ||
  (/^[ -~\u00a1-\u02ff\u2010-\u2027\u2030-\u205e\u2190-\u2bff\ue000-\uf8ff]*$/.test(text) &&
    textWidth(text) === text.length);

/** Another size costs a layout, so a sheet keeps up to this many cells that it does not need. */
const SPARE_CELLS = 500;

/**
 * A see-through layer of cells, which the engine lays over what is under it without calling out to JavaScript. Writing
 * a cell here is a write to an array, so two hundred calls cost about what one does.
 */
export class Sheet extends FrameBufferRenderable {
  /** Whether all its cells are ones that can be erased by a write to an array. */
  #isSimple = false;

  constructor(renderer: CliRenderer) {
    super(renderer, {
      position: "absolute",
      left: 0,
      top: 0,
      width: 1,
      height: 1,
      respectAlpha: true,
      visible: false,
    });
  }

  /** Covers this part of its parent. The engine blends every cell of it in each frame, so fewer are cheaper. */
  cover(left: number, top: number, width: number, height: number): void {
    const isNeeded = width > 0 && height > 0;
    this.#isSimple = false;
    if (this.visible !== isNeeded) this.visible = isNeeded;
    if (!this.visible) return;
    if (this.translateX !== left) this.translateX = left;
    if (this.translateY !== top) this.translateY = top;
    const spare = this.frameBuffer.width * this.frameBuffer.height - width * height;
    const fits = this.frameBuffer.width >= width && this.frameBuffer.height >= height;
    if (fits && spare <= SPARE_CELLS) return;
    this.frameBuffer.resize(width, height);
    this.width = width;
    this.height = height;
  }

  /** Draws at places in the parent. `isBlank` says that what was drawn before is gone. */
  redraw(draw: (brush: SheetBrush, isBlank: boolean) => void): void {
    if (!this.visible) return;
    const { frameBuffer, translateX, translateY } = this;
    const others: Parameters<Brush["drawText"]>[] = [];
    if (!this.#isSimple) frameBuffer.clear(TRANSPARENT);
    frameBuffer.withBuffers(({ char, fg, bg, attributes: styles, width, height }) => {
      // `clear` leaves white ink, and the engine only passes over a cell whose ink is see-through too.
      if (!this.#isSimple) fg.fill(0);
      function write(
        text: string,
        count: number,
        x: number,
        y: number,
        color: RGBA,
        ground: RGBA,
        attributes: number,
      ): void {
        if (y < 0 || y >= height) return;
        const ink = color.buffer;
        const hasGround = ground !== TRANSPARENT;
        for (let index = Math.max(0, -x); index < count && x + index < width; index++) {
          const cell = y * width + x + index;
          char[cell] = index < text.length ? text.charCodeAt(index) : SPACE;
          styles[cell] = attributes;
          fg.set(ink, cell * CHANNELS);
          if (hasGround || bg[cell * CHANNELS + ALPHA] !== 0)
            bg.set(ground.buffer, cell * CHANNELS);
        }
      }
      const brush: SheetBrush = {
        erase: (x, y, count) =>
          write("", count, x - translateX, y - translateY, TRANSPARENT, TRANSPARENT, 0),
        drawText(text, x, y, color, ground, attributes = 0) {
          if (isSimple(text))
            write(
              text,
              text.length,
              x - translateX,
              y - translateY,
              color,
              ground ?? TRANSPARENT,
              attributes,
            );
          else others.push([text, x - translateX, y - translateY, color, ground, attributes]);
        },
      };
      draw(brush, !this.#isSimple);
    });
    for (const text of others) frameBuffer.drawText(...text);
    this.#isSimple = others.length === 0;
  }

  /** `cover` has sized the cells already. Following the layout, which lags behind it, would wipe them. */
  protected override onResize(): void {}

  /** The mouse means what is under the sheet. */
  protected override onMouseEvent(event: MouseEvent): void {
    const under = Renderable.renderablesByNumber.get(
      this.ctx.nativeScene.hitTest(event.x, event.y, this.num),
    );
    if (!under) return;
    event.stopPropagation();
    under.processMouseEvent(new MouseEvent(under, event));
  }
}
