import { realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Failure } from "#system";
import { oneLine } from "#text";
import { buildExecutable } from "../authoring/build";
import { hasForeignJsx } from "../authoring/doctor/jsx";
import { describeFault } from "../authoring/plugins/fault";
import { importedFiles } from "../authoring/plugins/imports";
import { print } from "../output/stdout";

function checkOutput(output: string, sources: readonly string[]): void {
  const found = statSync(output, { throwIfNoEntry: false });
  if (!found) return;
  if (!found.isFile()) throw new Failure(`Cannot write ${oneLine(output)}: it is not a file.`, 2);
  if (sources.includes(realpathSync(output)))
    throw new Failure(`Cannot write ${oneLine(output)}: it is the program's own source.`, 2);
}

export async function build(file: string, { output }: { output: string }): Promise<void> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new Failure(`Cannot build ${oneLine(file)}: there is no such file.`);
  const entry = realpathSync(file);
  const sources = importedFiles(entry);
  checkOutput(output, sources);
  try {
    const jsx = hasForeignJsx(dirname(entry)) ? "ours" : "all";
    await buildExecutable({ entry, outfile: resolve(output), jsx });
  } catch (error) {
    throw new Failure(`Cannot build ${describeFault(error, entry, sources)}`);
  }
  await print(`Wrote ${oneLine(output)}\n`);
}
