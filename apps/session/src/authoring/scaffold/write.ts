import { lstatSync, rmSync, writeFileSync } from "node:fs";
import { Failure, systemCause } from "#system";

/** A link that points nowhere counts too. */
export const isTaken = (name: string): boolean =>
  lstatSync(name, { throwIfNoEntry: false }) !== undefined;

/** Writes all of the files or none, and never over another. */
export function writeAll(files: Readonly<Record<string, string | Uint8Array>>): void {
  const taken = Object.keys(files).find(isTaken);
  if (taken) throw new Failure(`${taken} is already there. Nothing was written.`);
  const written: string[] = [];
  for (const [name, content] of Object.entries(files)) {
    try {
      writeFileSync(name, content, { flag: "wx" });
      written.push(name);
    } catch (error) {
      for (const earlier of written) rmSync(earlier);
      throw new Failure(`Cannot write ${name}: ${systemCause(error)}.`);
    }
  }
}
