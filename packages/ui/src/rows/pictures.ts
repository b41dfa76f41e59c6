import {
  BoxRenderable,
  type CliRenderer,
  NativeImage,
  type OptimizedBuffer,
  type Renderable,
} from "@opentui/core";
import { isShown } from "../input/focus";
import { bytesOf } from "../render/blocks/image";
import type { Row, Span } from "../render/text/row";
import { rowWidth } from "../render/text/row";
import type { ScreenLook } from "../theme/use-look";

/** The rows of a picture that are in view, from its `row` on, and the cells that they take. */
type Slice = NonNullable<Span["picture"]> & { x: number; y: number; width: number; height: number };

function slicesIn(rows: readonly (Row | undefined)[]): Slice[] {
  const slices: Slice[] = [];
  for (const [y, row = []] of rows.entries()) {
    const place = row.findIndex(({ picture }) => picture !== undefined);
    const { picture, text = "" } = row[place] ?? {};
    if (!picture) continue;
    const last = slices.at(-1);
    if (last && picture.row > 0 && last.y + last.height === y) last.height += 1;
    else
      slices.push({
        ...picture,
        x: rowWidth(row.slice(0, place)),
        y,
        width: text.length,
        height: 1,
      });
  }
  return slices;
}

/**
 * Draws pictures on the rows that were left for them. The engine picks the way: kitty's graphics, sixels, or else
 * coloured blocks. It costs nothing while no picture is in view.
 */
export class Pictures {
  #slices: Slice[] = [];
  /** The pictures in view, by their data. Undefined stands for one that cannot be decoded. */
  readonly #images = new Map<string, NativeImage | undefined>();
  #layer?: BoxRenderable;

  #look?: ScreenLook;

  /**
   * In a list, `sheetBox` gives the box that holds the painter's sheets. The pictures then go on top of those, as
   * the engine blanks a picture under any cell of a sheet, even an empty one.
   */
  constructor(
    private readonly renderer: CliRenderer,
    private readonly parent: BoxRenderable,
    private readonly sheetBox: () => Renderable | null | undefined,
  ) {
    parent.once("destroyed", () => this.#layer?.destroy());
  }

  /** `rows` start at the top left of the parent. */
  show(rows: readonly (Row | undefined)[], look: ScreenLook): void {
    this.#slices = slicesIn(rows);
    this.#look = look;
    this.#keepOnly(this.#slices);
    if (this.#slices.length > 0) {
      this.#layer ??= this.#addLayer();
      this.#layer.requestRender();
    } else {
      this.#layer?.destroy();
      this.#layer = undefined;
    }
  }

  #keepOnly(slices: readonly Slice[]): void {
    for (const [data, image] of this.#images) {
      if (slices.some((slice) => slice.data === data)) continue;
      image?.dispose();
      this.#images.delete(data);
    }
  }

  #addLayer(): BoxRenderable {
    const sheetBox = this.sheetBox();
    // Above a whole list, a layer of the list's size would take every click.
    const size = sheetBox ? 1 : "100%";
    const layer = new BoxRenderable(this.renderer, {
      position: "absolute",
      width: size,
      height: size,
      zIndex: 1,
      renderAfter: (buffer) => {
        if (!isShown(this.parent)) return;
        for (const slice of this.#slices) this.#draw(buffer, slice);
      },
    });
    layer.once("destroyed", () => this.#keepOnly([]));
    (sheetBox ?? this.parent).add(layer);
    return layer;
  }

  #imageOf(data: string): NativeImage | undefined {
    if (this.#images.has(data)) return this.#images.get(data);
    try {
      this.#images.set(data, NativeImage.decode(bytesOf(data)));
    } catch {
      this.#images.set(data, undefined);
    }
    return this.#images.get(data);
  }

  #draw(buffer: OptimizedBuffer, slice: Slice): void {
    const { row, rows, width, height } = slice;
    const image = this.#imageOf(slice.data);
    const x = this.parent.x + slice.x;
    const y = this.parent.y + slice.y;
    if (!image) {
      const muted = this.#look?.colors.theme.textMuted;
      if (muted) buffer.drawText("(damaged picture)", x, y, muted);
      return;
    }
    const top = Math.floor((image.height * row) / rows);
    const end = Math.ceil((image.height * (row + height)) / rows);
    // Sixels need the size in pixels. With 0, where the terminal has not told it, the engine takes another way.
    const { resolution, terminalWidth, terminalHeight } = this.renderer;
    const pixelWidth = Math.round((width * (resolution?.width ?? 0)) / terminalWidth);
    const pixelHeight = Math.round((height * (resolution?.height ?? 0)) / terminalHeight);
    const source = [0, top, image.width, end - top] as const;
    // With nothing behind it, as in the scrollback, what is see-through in a picture would come out black.
    const ground = this.#look?.colors.theme.background;
    if (ground) buffer.fillRect(x, y, width, height, ground);
    buffer.drawImage(image, x, y, width, height, pixelWidth, pixelHeight, ...source);
  }
}
