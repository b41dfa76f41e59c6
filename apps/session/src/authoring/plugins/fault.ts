import { readFileSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import { oneLine } from "#text";

type Fault = { file?: string; line?: number; cause: string };

function shortPath(file: string): string {
  const near = relative(process.cwd(), file);
  return near.startsWith("..") || isAbsolute(near) ? file : near;
}

/** The first line that matches, for faults that Bun reports with no position. */
function lineWith(file: string, ...texts: readonly string[]): number | undefined {
  try {
    const lines = readFileSync(file, "utf8").split("\n");
    return lines.findIndex((line) => texts.some((text) => line.includes(text))) + 1 || undefined;
  } catch {
    return undefined;
  }
}

function missingImport({ specifier, referrer, position }: ResolveMessage): Fault {
  const file = referrer || position?.file || "";
  const line = lineWith(file, `"${specifier}"`, `'${specifier}'`);
  return { file: file || undefined, line, cause: `Cannot find "${specifier}".` };
}

function missingExport(error: Error, files: readonly string[]): Fault | undefined {
  const [, name, module] =
    /^Export named '(.+?)' not found in module '(.+?)'/.exec(error.message) ?? [];
  if (name === undefined || module === undefined) return undefined;
  const file = files.find((candidate) => candidate !== module && lineWith(candidate, name));
  const cause = `"${isAbsolute(module) ? shortPath(module) : module}" has no export named "${name}".`;
  return { file, line: file === undefined ? undefined : lineWith(file, name), cause };
}

function babelFault(error: { message: string }): Fault | undefined {
  const [, file, cause, line] = /^(.+?\.[jt]sx): (.+?) \((\d+):\d+\)/.exec(error.message) ?? [];
  return cause === undefined ? undefined : { file, line: Number(line), cause };
}

/** The innermost frame in the plugin's own files, as the throw itself may be in the kit. */
function thrownFault(error: Error, files: readonly string[]): Fault {
  const cause = error.name === "Error" ? error.message : `${error.name}: ${error.message}`;
  for (const frame of error.stack?.split("\n") ?? []) {
    const file = files.find((candidate) => frame.includes(`${candidate}:`));
    if (file)
      return {
        file,
        line: Number.parseInt(frame.slice(frame.indexOf(file) + file.length + 1), 10),
        cause,
      };
  }
  return { cause };
}

function faultOf(error: unknown, files: readonly string[]): Fault {
  if (error instanceof ResolveMessage) return missingImport(error);
  if (error instanceof BuildMessage) {
    const { position, message } = error;
    return babelFault(error) ?? { file: position?.file, line: position?.line, cause: message };
  }
  if (error instanceof AggregateError && error.errors.length > 0)
    return faultOf(error.errors[0], files);
  if (error instanceof Error)
    return babelFault(error) ?? missingExport(error, files) ?? thrownFault(error, files);
  return { cause: typeof error === "string" ? error : Bun.inspect(error) };
}

/** Says where and why the program `entry`, made of `files`, failed to load or to build. */
export function describeFault(error: unknown, entry: string, files: readonly string[]): string {
  const { file = entry, line, cause } = faultOf(error, files);
  const place = `${shortPath(file)}${line ? `:${line}` : ""}`;
  const origin = file === entry ? "" : ` (imported by ${shortPath(entry)})`;
  return oneLine(`${place}${origin}: ${cause}`);
}
