import { accessSync, constants, fstatSync, type Stats, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { oneLine } from "../../../../packages/model/src/text/controls";
import { Failure } from "../failure";
import { systemCause } from "../input/system-cause";

function writing(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(`Cannot write ${oneLine(path)}: ${systemCause(error)}.`);
  }
}

/** An input that cannot be looked at is reported when it is opened. */
function statusOf(input: string | undefined): Stats | undefined {
  try {
    return input === undefined || input === "-" ? fstatSync(0) : statSync(input);
  } catch {
    return undefined;
  }
}

/** Fails now, and not after the work, where the file cannot be written or is the input under any name. */
export function checkDestination(path: string, input: string | undefined): void {
  writing(path, () => {
    const [existing, source] = [statSync(path, { throwIfNoEntry: false }), statusOf(input)];
    if (existing?.isDirectory()) throw new Failure(`Cannot write ${oneLine(path)}: it is a folder.`);
    if (existing && existing.dev === source?.dev && existing.ino === source.ino)
      throw new Failure(`${oneLine(path)} is the input. Give --output another path.`, 2);
    accessSync(existing ? path : dirname(path), constants.W_OK);
  });
}

export const writeDestination = (path: string, text: string): void => writing(path, () => writeFileSync(path, text));
