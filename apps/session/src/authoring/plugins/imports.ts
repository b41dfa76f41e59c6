import { readFileSync } from "node:fs";
import { dirname, extname } from "node:path";

const LOADERS: Readonly<Record<string, Bun.JavaScriptLoader>> = {
  ".tsx": "tsx",
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".jsx": "jsx",
  ".js": "js",
  ".mjs": "js",
  ".cjs": "js",
};

/** A file that cannot be read or parsed has none: loading it is what reports the fault. */
function specifiers(file: string): string[] {
  const loader = LOADERS[extname(file)];
  try {
    return loader
      ? new Bun.Transpiler({ loader }).scanImports(readFileSync(file)).map(({ path }) => path)
      : [];
  } catch {
    return [];
  }
}

function resolved(specifier: string, importer: string): string[] {
  try {
    return [Bun.resolveSync(specifier, dirname(importer))];
  } catch {
    return [];
  }
}

/** A file and all that it reaches through relative imports, stopping at those that `isOwn` refuses. */
export function importedFiles(
  entry: string,
  isOwn: (file: string) => boolean = () => true,
): string[] {
  const found = new Set([entry]);
  for (const file of found) {
    const relative = specifiers(file).filter((specifier) => specifier.startsWith("."));
    for (const next of relative.flatMap((specifier) => resolved(specifier, file)))
      if (isOwn(next)) found.add(next);
  }
  return [...found];
}
