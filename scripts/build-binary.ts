// Builds the standalone binary for this machine. Usage: bun scripts/build-binary.ts [OUTPUT]
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { packFolder, TARBALL } from "../apps/session/src/authoring/scaffold/tarball";
import { solidPlugin } from "../packages/agent/src/compile/solid";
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
const isMusl = process.platform === "linux" && existsSync("/etc/alpine-release");
const folder = mkdtempSync(join(tmpdir(), "toolglow-binary-"));
try {
  await Bun.build({
    entrypoints: [COMMAND],
    target: "bun",
    format: "esm",
    plugins: [solidPlugin(), prebuilt],
    minify: true,
    splitting: true,
    bytecode: true,
    define: { "process.env.OPENTUI_LIBC": JSON.stringify(isMusl ? "musl" : "glibc") },
    compile: {
      outfile,
      assets: [await writeTarball(folder)],
      execArgv: ["--no-install"],
      autoloadBunfig: false,
      autoloadDotenv: false,
      autoloadTsconfig: false,
      // A plugin's own dependencies are found through their manifests.
      autoloadPackageJson: true,
    },
  });
} finally {
  rmSync(folder, { recursive: true });
}
console.log(outfile);
