import { existsSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { SessionEvent } from "#model";
import { oneLine } from "#model/internal";
import { Failure, systemCause } from "#system";

export function isSameFile(one: string | undefined, other: string | undefined): boolean {
  const [a, b] = [one, other].map((file) =>
    file === undefined ? undefined : statSync(file, { throwIfNoEntry: false }),
  );
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

/** The events of a recording. A file that is about to be recorded to need not be there yet. */
export async function readRecording(file: string, isOptional: boolean): Promise<SessionEvent[]> {
  if (isOptional && !existsSync(file)) return [];
  try {
    const { fromTranscript } = await import("#sources");
    return await Array.fromAsync(fromTranscript(await readFile(file), { format: "toolglow" }));
  } catch (error) {
    throw new Failure(`Cannot resume ${oneLine(file)}: ${systemCause(error).replace(/\.$/, "")}.`);
  }
}
