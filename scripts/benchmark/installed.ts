import { cpSync } from "node:fs";
import { join } from "node:path";
import { buildPackage } from "../package/build";
import { packedManifest } from "../package/manifest";
import { ROOT, type Workshop } from "./workshop";

/** A file of the package, laid out as the tarball installs it. */
export async function installed(workshop: Workshop, file: string): Promise<string> {
  const folder = await workshop.make("package", async (folder) => {
    await Bun.write(join(folder, "package.json"), packedManifest());
    cpSync(join(ROOT, "bin"), join(folder, "bin"), { recursive: true });
    await buildPackage(join(folder, "dist"));
  });
  return join(folder, file);
}

/** A script that starts a contender as `bin/toolglow.js` starts the command. */
export function launcherFor(workshop: Workshop, contender: string): Promise<string> {
  return workshop.make(`launch-${contender}.mjs`, async (path) => {
    const launcher = Bun.pathToFileURL(await installed(workshop, "bin/launch.js"));
    const entry = await workshop.compile(contender);
    await Bun.write(
      path,
      `import { launch } from ${JSON.stringify(launcher)};\nlaunch(${JSON.stringify(entry)}, []);\n`,
    );
  });
}
