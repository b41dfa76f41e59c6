import { readFile } from "node:fs/promises";
import type { SessionEvent } from "#model";
import { Failure, systemCause } from "#system";
import { oneLine } from "#text";

export type Recording = {
  events: SessionEvent[];
  /** What the user must know of lines that could not be read. */
  warning?: string;
};

function damageWarning(file: string, lines: readonly number[]): string | undefined {
  const [first] = lines;
  if (first === undefined) return undefined;
  const which =
    lines.length === 1
      ? `Line ${first} of ${oneLine(file)} is`
      : `${lines.length} lines of ${oneLine(file)}, from line ${first} on, are`;
  return `${which} damaged, so the agent may lack part of the history.`;
}

/** Reads a recording, in order to go on from it. */
export async function readRecording(file: string): Promise<Recording> {
  const events: SessionEvent[] = [];
  const damaged: number[] = [];
  try {
    const { fromTranscript } = await import("#sources");
    const source = fromTranscript(await readFile(file), {
      format: "toolglow",
      onSkip: ({ line }) => damaged.push(line),
    });
    for await (const event of source) events.push(event);
  } catch (error) {
    throw new Failure(`Cannot resume ${oneLine(file)}: ${systemCause(error).replace(/\.$/, "")}.`);
  }
  return { events, warning: damageWarning(file, damaged) };
}
