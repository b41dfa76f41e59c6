import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "#system";
import { asText } from "#text";
import { version } from "../../../../../package.json";
import { foldersUp, readManifest } from "../doctor/project";

export const TARBALL = `toolglow-${version}.tgz`;

export function ownRoot(): string {
  const root = foldersUp(import.meta.dir).find(
    (folder) => readManifest(folder).name === "toolglow",
  );
  if (root) return root;
  throw new Failure("Cannot find the folder that toolglow is installed in.");
}

/** What a package manager would pack from this folder, with no package manager. */
export function packFolder(root: string): Promise<Uint8Array> {
  const listed = [readManifest(root).files].flat().map(asText);
  const isFolder = (path: string): boolean =>
    statSync(join(root, path), { throwIfNoEntry: false })?.isDirectory() ?? false;
  const files = ["package.json", "README.md", "LICENSE", ...listed]
    .flatMap((path) => [...new Bun.Glob(isFolder(path) ? `${path}/**` : path).scanSync(root)])
    .map((path) => [`package/${path.replaceAll("\\", "/")}`, readFileSync(join(root, path))]);
  return new Bun.Archive(Object.fromEntries(files), { compress: "gzip" }).bytes();
}

/**
 * The running copy, ready to install. A link to its folder would bring a second Solid, and break when the folder
 * moves. The binary has no folder, and carries the tarball instead.
 */
export async function ownTarball(): Promise<Uint8Array> {
  const embedded = Bun.embeddedFiles.find(
    (file) => "name" in file && asText(file.name).endsWith(".tgz"),
  );
  if (embedded) return embedded.bytes();
  return packFolder(ownRoot());
}
