import { copyFileSync, writeFileSync } from "node:fs";
import { buildPackage } from "./package/build";
import { packedManifest } from "./package/manifest";
import { SAVED_MANIFEST } from "./package/saved-manifest";

await buildPackage("dist");
copyFileSync("package.json", SAVED_MANIFEST);
writeFileSync("package.json", packedManifest());
