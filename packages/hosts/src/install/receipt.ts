import { readFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { asFields, asList, asNumber, asText, parseJson } from "#text";

export const RECEIPT = "toolglow.json";

/** Hashes of files, by their paths. */
type Hashes = Readonly<Record<string, string>>;

/** What `toolglow add` wrote, kept beside it. A folder without one is not ours. */
export type Receipt = {
  /** The hash of the code that toolglow itself put in. */
  build: string;
  version: string;
  files: Hashes;
  plugins: readonly string[];
  /** The files that the plugins were made from. */
  sources: Hashes;
  /** How many of the folders above ours we had to make. */
  madeParents: number;
};

export const hashOf = (content: string | Uint8Array): string =>
  Bun.SHA256.hash(content, "hex").slice(0, 16);

/** Undefined for a file that cannot be read. */
export function hashOfFile(path: string): string | undefined {
  try {
    return hashOf(readFileSync(path));
  } catch {
    return undefined;
  }
}

const staysInside = (path: string): boolean =>
  !isAbsolute(path) && !path.split(/[\\/]/).includes("..");

const hashesIn = (value: unknown): [string, string][] =>
  Object.entries(asFields(value)).map(([path, hash]) => [path, asText(hash)]);

export async function readReceipt(folder: string): Promise<Receipt | undefined> {
  const file = Bun.file(join(folder, RECEIPT));
  const fields = asFields(parseJson(await file.text().catch(() => "")));
  if (typeof fields.build !== "string") return undefined;
  return {
    build: fields.build,
    version: asText(fields.version),
    files: Object.fromEntries(hashesIn(fields.files).filter(([path]) => staysInside(path))),
    plugins: asList(fields.plugins).map((plugin) => asText(plugin)),
    sources: Object.fromEntries(hashesIn(fields.sources)),
    madeParents: asNumber(fields.madeParents) ?? 0,
  };
}
