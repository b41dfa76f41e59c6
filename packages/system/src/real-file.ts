import { realpathSync, statSync } from "node:fs";
import { oneLine } from "#text";
import { Failure } from "./failure";

/** The real path of a file that the user named. Where there is none, it fails with `refusal` and the cause. */
export function realFile(file: string, refusal: string): string {
  const entry = statSync(file, { throwIfNoEntry: false });
  if (entry?.isFile()) return realpathSync(file);
  const cause = entry ? "It is not a file." : "No such file.";
  throw new Failure(oneLine(`${refusal}: ${file}: ${cause}`));
}
