import {
  accessSync,
  chmodSync,
  constants,
  fstatSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { Failure, systemCause } from "#system";
import { oneLine } from "#text";

function writing(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw error instanceof Failure
      ? error
      : new Failure(`Cannot write ${oneLine(path)}: ${systemCause(error)}.`);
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

/** Fails now, and not after the work, where the file cannot be written or is an input under any name. */
export function checkDestination(
  path: string,
  flag: string,
  inputs: readonly (string | undefined)[],
): void {
  writing(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory())
      throw new Failure(`Cannot write ${oneLine(path)}: it is a folder.`);
    const isSame = (source: Stats | undefined): boolean =>
      existing?.dev === source?.dev && existing?.ino === source?.ino;
    if (existing && !existing.isCharacterDevice() && inputs.map(statusOf).some(isSame))
      throw new Failure(`${oneLine(path)} is the input. Give ${flag} another path.`, 2);
    accessSync(existing ? path : dirname(path), constants.W_OK);
  });
}

function canWriteIn(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Writes beside the file and then renames, so that a write which fails part way leaves the old file whole. */
export function writeDestination(path: string, text: string): void {
  writing(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    const target = existing?.isFile() ? realpathSync(path) : path;
    if (existing && !(existing.isFile() && canWriteIn(dirname(target))))
      return writeFileSync(path, text);
    const draft = join(dirname(target), `.toolglow-${crypto.randomUUID()}`);
    try {
      writeFileSync(draft, text, { flag: "wx", mode: existing?.mode });
      if (existing) chmodSync(draft, existing.mode);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
