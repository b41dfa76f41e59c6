import { crc32, deflateSync } from "node:zlib";

function numbers(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value, 4 * index);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([numbers(data.length), body, numbers(crc32(body))]);
}

/** A PNG as base64, with the red, green and blue that `colorAt` gives for each pixel. */
export function png(width: number, height: number, colorAt: (x: number, y: number) => number[]) {
  const line = (y: number) => [0, ...Array.from({ length: width }, (_, x) => colorAt(x, y)).flat()];
  const pixels = Array.from({ length: height }, (_, y) => line(y)).flat();
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.concat([numbers(width, height), Buffer.from([8, 2, 0, 0, 0])])),
    chunk("IDAT", deflateSync(Buffer.from(pixels))),
    chunk("IEND", Buffer.alloc(0)),
  ]).toString("base64");
}
