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

/** What a file imports. One that cannot be read or parsed has none: loading it is what reports the fault. */
export function specifiersIn(file: string): string[] {
  const loader = LOADERS[extname(file)];
  try {
    return loader
      ? new Bun.Transpiler({ loader })
          .scanImports(readFileSync(file, "utf8").replace(/^#!.*/, ""))
          .map(({ path }) => path)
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
    const relative = specifiersIn(file).filter((specifier) => specifier.startsWith("."));
    for (const next of relative.flatMap((specifier) => resolved(specifier, file)))
      if (isOwn(next)) found.add(next);
  }
  return [...found];
}
