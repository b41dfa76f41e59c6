import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import manifest from "../../package.json";
import { declarationOf, ENTRY_POINTS } from "./manifest";

const OWN_IMPORT = /(?<=(?:from |import\(|import )")(?:#[^"]+|\.{1,2}(?:\/[^"]*)?)(?=")/g;
const PRIVATE_NAMES: Readonly<Record<string, string>> = manifest.imports;

/** The path from a declaration to what it imports, with no file ending. The tarball has no private names. */
function pathTo(specifier: string, file: string, emitted: string): string {
  const source = PRIVATE_NAMES[specifier];
  if (source) {
    const target = join(emitted, relative("packages", source.replace(/\.ts$/, "")));
    return `./${relative(dirname(file), target)}`;
  }
  return existsSync(join(dirname(file), `${specifier}.d.ts`)) ? specifier : `${specifier}/index`;
}

/** Keeps what the entry points reach, with the full file names that Node's resolution needs. */
async function copyReachable(emitted: string, destination: string): Promise<void> {
  const files = new Set(ENTRY_POINTS.map((entry) => join(emitted, declarationOf(entry))));
  for (const file of files) {
    const text = readFileSync(file, "utf8").replace(OWN_IMPORT, (specifier) => {
      const stem = pathTo(specifier, file, emitted);
      files.add(join(dirname(file), `${stem}.d.ts`));
      return `${stem}.js`;
    });
    await Bun.write(join(destination, relative(emitted, file)), text);
  }
}

export async function buildDeclarations(root: string, destination: string): Promise<void> {
  const emitted = mkdtempSync(join(tmpdir(), "toolglow-types-"));
  try {
    await Bun.$`${process.execPath} x tsc --project tsconfig.build.json --outDir ${emitted}`.cwd(
      root,
    );
    await copyReachable(emitted, destination);
  } finally {
    rmSync(emitted, { recursive: true });
  }
}
