import type { SessionEvent } from "../../../model/src/events";
import type { SourceFormat } from "../../src/adapter";
import { readEvents, type Skip, type Source } from "../../src/read";

export type Result = { format?: string; events: SessionEvent[]; skips: Skip[] };

export async function read(source: Source, format?: SourceFormat): Promise<Result> {
  const result: Result = { events: [], skips: [] };
  const onFormat = (name: string): void => {
    result.format = name;
  };
  for await (const batch of readEvents(source, {
    format,
    onFormat,
    onSkip: (skip) => result.skips.push(skip),
  })) {
    result.events.push(...batch);
  }
  return result;
}

export const asLines = (records: readonly unknown[]): string =>
  records.map((record) => `${JSON.stringify(record)}\n`).join("");

export const say = (text: string): string => JSON.stringify({ type: "text", text });

export const texts = ({ events }: Result): string[] =>
  events.flatMap((event) => (event.type === "text" ? event.text : []));

export const skippedLines = ({ skips }: Result): number[] => skips.map((skip) => skip.line);

export function cutAt(bytes: Uint8Array, places: number[]): Uint8Array[] {
  const ends = [
    ...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b),
    bytes.length,
  ];
  return ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
}
