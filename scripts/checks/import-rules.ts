import { isBuiltin } from "node:module";
import { posix } from "node:path";

const MAY_IMPORT: Readonly<Record<string, readonly string[]>> = {
  model: ["model"],
  sources: ["model", "sources"],
  ui: ["model", "ui"],
};

const TOOL = /^packages\/ui\/src\/tools\/(?!index\.ts$|animations\.ts$|support\/)/;
const TOOL_IMPORTS = ["../kit", "./support", "solid-js"];
const DRAWING = /^(?:solid-js|@opentui\/[^/]+)(?:\/|$)/;

/** Type imports count as well, which is why this does not ask Bun's transpiler. */
const IMPORT = /(?:^(?:import|export)\b[^;"'`]*?\bfrom\s*|^import\s*|\b(?:import|require)\(\s*)["']([^"']+)["']/gm;

function problemWith(file: string, specifier: string): string | undefined {
  const own = file.split("/")[1] ?? "";
  if (TOOL.test(file) && !TOOL_IMPORTS.includes(specifier)) return `a tool imports only ${TOOL_IMPORTS.join(", ")}`;
  if (specifier.startsWith(".")) {
    const target = posix.join(posix.dirname(file), specifier);
    const allowed = MAY_IMPORT[own] ?? [own];
    const isAllowed = allowed.some((name) => `${target}/`.startsWith(`packages/${name}/src/`));
    return isAllowed ? undefined : `${own} imports only from ${allowed.join(" and ")}`;
  }
  if (/^@?toolglow(?:\/|$)/.test(specifier)) return "packages import each other by relative paths";
  if (own !== "ui" && DRAWING.test(specifier)) return `${own} loads without Solid and OpenTUI`;
  if (own === "model" && (isBuiltin(specifier) || /^bun(?::|$)/.test(specifier))) return "model does no I/O";
  return undefined;
}

/** The imports of a file under `packages/` that point the wrong way. `file` is relative to the root. */
export function wrongImports(file: string, source: string): string[] {
  return [...source.matchAll(IMPORT)].flatMap(({ 0: statement, 1: specifier = "", index }) => {
    const problem = problemWith(file, specifier);
    const line = source.slice(0, index + statement.length).split("\n").length;
    return problem ? [`${file}:${line}: "${specifier}": ${problem}`] : [];
  });
}
