import { imageDimensionsFromData } from "image-dimensions";
import { formatBytes } from "#model";
import { asFields, asList, asString, asText, base64Size, oneLine } from "#text";
import type { Row } from "../text/row";
import { muted, spaces } from "../text/row";
import { wrapWords } from "../text/wrap";
import { punctuate } from "../theme/glyphs";
import type { BlockLayout, ImageBlock } from "./types";

/** How tall a picture is at most, until its call is opened and after. */
const PREVIEW_ROWS = 12;
const FULL_ROWS = 30;
/** A cell is taken to be twice as tall as it is wide. A picture is not spread thinner than this many pixels a column. */
const PIXELS_PER_COLUMN = 4;
/** A picture's size stands near its start, though a photo has its notes before it. In characters of base64. */
const HEADERS = [1024, 400_000];
/** Past these, a picture is only described. */
const MOST_BYTES = 20 * 1024 * 1024;
const MOST_PIXELS = 25_000_000;
/** What both a browser and the terminal's engine can decode. */
const DRAWN_TYPES = ["png", "jpeg", "gif", "webp"];

type Measure = { width: number; height: number; type: string };

/** Throws where the text is not base64. */
export function bytesOf(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** A picture's size and true type, from its own first bytes. */
function measureOf(data: string): Measure | undefined {
  for (const length of HEADERS) {
    const start = data.slice(0, length).replace(/\s/g, "");
    try {
      const found = imageDimensionsFromData(bytesOf(start.slice(0, start.length & ~3)));
      if (found) return found;
    } catch {
      return undefined;
    }
  }
  return undefined;
}

/** The picture that a value is, as MCP, the AI SDK or a block has it. */
export function imageIn(value: unknown): ImageBlock | undefined {
  const { data, alt, mime, mimeType, mediaType } = asFields(value);
  const type = asString(mime ?? mimeType ?? mediaType);
  if (typeof data !== "string" || !type?.startsWith("image/")) return undefined;
  return { mime: type, data, alt: asString(alt) };
}

export const imagesIn = (list: unknown): ImageBlock[] =>
  asList(list).flatMap((item) => imageIn(item) ?? []);

/** What can be told of a picture: its type and size in words, and its `measure` where it can be drawn. */
export function imageFacts(image: ImageBlock): { words: string; measure?: Measure } {
  const data = asText(image.data);
  const measure = measureOf(data);
  const bytes = base64Size(data);
  const pixels = measure ? measure.width * measure.height : 0;
  const isSmallEnough = pixels > 0 && pixels <= MOST_PIXELS && bytes <= MOST_BYTES;
  const words = [
    oneLine(asText(image.mime)).slice(0, 40),
    measure && `${measure.width}x${measure.height}`,
    formatBytes(bytes),
  ];
  return {
    words: words.filter(Boolean).join(", "),
    measure: isSmallEnough && DRAWN_TYPES.includes(measure?.type ?? "") ? measure : undefined,
  };
}

/** Empty rows for a painter to put the picture on. */
function reservedRows(data: string, measure: Measure, { width, isFull }: BlockLayout): Row[] {
  const columnsPerRow = (2 * measure.width) / measure.height;
  const tallest = isFull ? FULL_ROWS : PREVIEW_ROWS;
  const widest = Math.min(width, tallest * columnsPerRow, measure.width / PIXELS_PER_COLUMN);
  const columns = Math.max(1, Math.round(widest));
  const rows = Math.min(tallest, Math.max(1, Math.round(columns / columnsPerRow)));
  return Array.from({ length: rows }, (_, row) => [
    { ...spaces(columns), isMargin: true, picture: { data, row, rows } },
  ]);
}

/** A picture's caption, under the room for it where the output can draw one. */
export function imageRows(image: ImageBlock, layout: BlockLayout): Row[] {
  const { words, measure } = imageFacts(image);
  const alt = oneLine(asText(image.alt));
  const caption = alt
    ? [{ text: alt }, muted(punctuate(` • ${words}`, layout.glyphs))]
    : [muted(words)];
  const room = measure && layout.drawsPictures ? reservedRows(image.data, measure, layout) : [];
  return [...room, ...wrapWords(caption, layout.width)];
}
