import { CommanderError } from "commander";
import { BadArgument } from "#model/internal";
import { Failure } from "#system";
import { oneLine } from "#text";
import { endWithLauncher } from "./launcher";
import { drained } from "./output/stdout";
import { createProgram } from "./program";

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof Failure || error instanceof BadArgument) {
    process.stderr.write(`toolglow: ${error.message}\n`);
    return error instanceof Failure ? error.status : 2;
  }
  const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
  process.stderr.write(`toolglow crashed: ${text.split("\n").map(oneLine).join("\n  ")}\n`);
  return 1;
}

endWithLauncher();
const status = await createProgram()
  .parseAsync()
  .then(() => process.exitCode, report);
await drained();
// An open terminal or pipe would keep the process alive.
process.exit(status);
