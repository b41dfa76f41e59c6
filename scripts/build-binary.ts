// Builds the standalone binary for this machine. Usage: bun scripts/build-binary.ts [OUTPUT]
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildExecutable } from "../apps/session/src/authoring/build";
import { packFolder, TARBALL } from "../apps/session/src/authoring/scaffold/tarball";
import { buildPackage, COMMAND, ROOT } from "./package/build";
import { packedManifest } from "./package/manifest";
import { prebuilt } from "./package/plugins";

/** `toolglow new` hands this out, as the binary has no package folder to install from. */
async function writeTarball(folder: string): Promise<string> {
  for (const path of ["bin", "skills", "docs", "README.md", "LICENSE"]) {
    if (existsSync(join(ROOT, path)))
      cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  }
  await Bun.write(join(folder, "package.json"), packedManifest());
  await buildPackage(join(folder, "dist"));
  await Bun.write(join(folder, TARBALL), await packFolder(folder));
  return join(folder, TARBALL);
}

const outfile = resolve(process.argv[2] ?? join(ROOT, "dist/toolglow"));
const folder = mkdtempSync(join(tmpdir(), "toolglow-binary-"));
try {
  await buildExecutable({
    entry: COMMAND,
    outfile,
    jsx: "all",
    extras: {
      plugins: [prebuilt],
      minify: true,
      // A plugin's own dependencies are found through their manifests.
      compile: { assets: [await writeTarball(folder)], autoloadPackageJson: true },
    },
  });
} finally {
  rmSync(folder, { recursive: true });
}
console.log(outfile);
