import { relative } from "node:path";
import { asText } from "#text";
import { peerDependencies } from "../../../../../package.json";
import type { Check } from "./check";
import { failedCheck, passedCheck, skipped } from "./check";
import { dependencyNames, findPackage, readManifest } from "./project";

const RANGE = peerDependencies["solid-js"];
const INSTALL = `Run: npm install "solid-js@${RANGE}"`;

const versionIn = (folder: string): string => asText(readManifest(folder).version);

export function checkSolidVersion(project: string): Check {
  const id = "solid";
  const folder = findPackage("solid-js", project);
  if (!folder) return failedCheck(id, "Solid is not installed", INSTALL);
  const version = versionIn(folder);
  return Bun.semver.satisfies(version, RANGE)
    ? passedCheck(id, `Solid ${version}`)
    : failedCheck(id, `Solid is ${version}, and OpenTUI needs ${RANGE}`, INSTALL);
}

/** Follows the dependencies as imports would, so linked packages count and leftovers in a store do not. */
function solidCopies(project: string): string[] {
  const copies = new Set<string>();
  const packages = new Set([project]);
  for (const folder of packages) {
    const declared = dependencyNames(readManifest(folder), folder === project);
    for (const name of folder === project
      ? ["solid-js", "@opentui/solid", "toolglow", ...declared]
      : declared) {
      const found = findPackage(name, folder);
      if (found) (name === "solid-js" ? copies : packages).add(found);
    }
  }
  return [...copies];
}

export function checkSolidCopies(project: string): Check {
  const id = "solid-copies";
  const copies = solidCopies(project).map(
    (folder) => `${relative(project, folder)} (${versionIn(folder)})`,
  );
  if (copies.length === 0) return skipped(id, "No copy of Solid to count");
  if (copies.length === 1) return passedCheck(id, "One copy of Solid");
  return failedCheck(
    id,
    `${copies.length} copies of Solid, which cannot see each other's signals: ${copies.join(", ")}`,
    `Run npm dedupe, or put "overrides": { "solid-js": "$solid-js" } in package.json and install again. Install a linked package as a copy, with npm install --install-links.`,
  );
}
