import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { Fields } from "#model";
import { asFields, asText } from "#text";
import type { Check } from "./check";
import { failedCheck, passedCheck } from "./check";
import { foldersUp } from "./project";

const id = "jsx";
const SETTINGS = '"jsx": "preserve", "jsxImportSource": "@opentui/solid"';

/** What `extends` names: a path or a package, with or without the file's ending. */
function baseFile(name: string, folder: string): string {
  const stems = /^[./]/.test(name)
    ? [resolve(folder, name)]
    : foldersUp(folder).map((above) => join(above, "node_modules", name));
  const candidates = stems.flatMap((stem) => [stem, `${stem}.json`, join(stem, "tsconfig.json")]);
  const found = candidates.find((file) => file.endsWith(".json") && existsSync(file));
  if (found) return found;
  throw new Error(`it extends "${name}", which is not there`);
}

function compilerOptions(file: string, extending: readonly string[] = []): Fields {
  if (extending.includes(file)) throw new Error("it extends itself");
  const config = asFields(Bun.JSONC.parse(readFileSync(file, "utf8")));
  const bases = [config.extends ?? []].flat().map((name) => baseFile(asText(name), dirname(file)));
  const inherited = bases.map((base) => compilerOptions(base, [...extending, file]));
  return Object.assign({}, ...inherited, asFields(config.compilerOptions));
}

const nearestConfig = (start: string): string | undefined =>
  foldersUp(start)
    .flatMap((folder) => [join(folder, "tsconfig.json"), join(folder, "jsconfig.json")])
    .find(existsSync);

/** Whether the settings for this folder give its JSX to another framework, such as React. */
export function hasForeignJsx(folder: string): boolean {
  const file = nearestConfig(folder);
  const { jsx, jsxImportSource } = file ? compilerOptions(file) : ({} as Fields);
  if (jsxImportSource) return jsxImportSource !== "@opentui/solid";
  return asText(jsx).startsWith("react");
}

export function checkJsx(project: string): Check {
  const file = nearestConfig(project);
  if (!file) {
    const fix = `Create it with:\n{ "compilerOptions": { ${SETTINGS} } }`;
    return failedCheck(id, "There is no tsconfig.json to set jsxImportSource", fix);
  }
  const name = relative(project, file);
  const fix = `Put this in the compilerOptions of ${name}:\n${SETTINGS}`;
  try {
    const source = asText(compilerOptions(file).jsxImportSource);
    const summary = `jsxImportSource is ${source || "not set"}`;
    return source === "@opentui/solid" ? passedCheck(id, summary) : failedCheck(id, summary, fix);
  } catch (error) {
    const summary = `${name} cannot be read: ${asText(asFields(error).message)}`;
    return failedCheck(id, summary, `Correct it. Its compilerOptions need:\n${SETTINGS}`);
  }
}
