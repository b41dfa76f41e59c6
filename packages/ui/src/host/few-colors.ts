import { Writable } from "node:stream";
import { ansi256IndexToRgb } from "@opentui/core";
import { slotCode } from "../render/output/ansi";

const COLOR = /\x1b\[([34])8;(?:5;(\d+)|2;(\d+);(\d+);(\d+))m/g;
const SLOTS = Array.from({ length: 16 }, (_, slot) => slot);

function nearestSlot(color: readonly number[]): number {
  const distances = SLOTS.map((slot) =>
    Math.hypot(...ansi256IndexToRgb(slot).map((value, index) => value - (color[index] ?? 0))),
  );
  return distances.indexOf(Math.min(...distances));
}

/** Rewrites the colours in terminal output as the sixteen basic ones or, with `colored` off, takes them out. */
function reduceColors(output: string, colored: boolean): string {
  return output.replace(COLOR, (_code, layer: string, index?: string, ...channels: string[]) => {
    if (!colored) return `\x1b[${layer}9m`;
    const slot = nearestSlot(
      index === undefined ? channels.slice(0, 3).map(Number) : ansi256IndexToRgb(Number(index)),
    );
    return `\x1b[${slotCode(slot, Number(layer) * 10)}m`;
  });
}

/** The engine writes true colour to terminals that have sixteen, and under `NO_COLOR`. This stands between the two. */
export function fewColorsOutput(colored: boolean): NodeJS.WriteStream {
  const write = process.stdout.write.bind(process.stdout);
  let held = "";
  const stream = new Writable({
    write(chunk: Buffer, _encoding, done) {
      const text = held + chunk.toString("latin1");
      held = /\x1b(?:\[[\d;]*)?$/.exec(text.slice(-24))?.[0] ?? "";
      write(
        Buffer.from(reduceColors(text.slice(0, text.length - held.length), colored), "latin1"),
        done,
      );
    },
  });
  return Object.assign(stream, {
    isTTY: true,
    columns: process.stdout.columns,
    rows: process.stdout.rows,
  }) as NodeJS.WriteStream;
}
