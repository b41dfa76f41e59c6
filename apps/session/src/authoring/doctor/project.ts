import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Fields } from "#model";
import { asFields } from "#text";

/** The folder itself, then each one above it. */
export function foldersUp(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUp(dirname(folder))];
}

/** Empty where it is missing or broken. */
export function readManifest(folder: string): Fields {
  try {
    return asFields(Bun.JSONC.parse(readFileSync(join(folder, "package.json"), "utf8")));
  } catch {
    return {};
  }
}

export function dependencyNames(manifest: Fields, isProject: boolean): string[] {
  const { dependencies, peerDependencies, optionalDependencies, devDependencies } = manifest;
  const lists = [
    dependencies,
    peerDependencies,
    optionalDependencies,
    isProject ? devDependencies : {},
  ];
  return lists.flatMap((list) => Object.keys(asFields(list)));
}

/** This folder if it has a package.json, or else the nearest one above it that uses OpenTUI or toolglow. */
export function findProject(folder: string): string | undefined {
  if (existsSync(join(folder, "package.json"))) return folder;
  return foldersUp(folder).find((above) =>
    dependencyNames(readManifest(above), true).some(
      (name) => name === "toolglow" || name === "@opentui/solid",
    ),
  );
}

/** The folder of the package that an import of `name` from `folder` gets. */
export function findPackage(name: string, folder: string): string | undefined {
  const candidates = foldersUp(folder).map((above) => join(above, "node_modules", name));
  const found = candidates.find((candidate) => existsSync(join(candidate, "package.json")));
  return found && realpathSync(found);
}
