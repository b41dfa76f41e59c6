import { copyFileSync, writeFileSync } from "node:fs";
import { buildPackage } from "./package/build";
import { packedManifest, SAVED_MANIFEST } from "./package/manifest";

await buildPackage("dist");
copyFileSync("package.json", SAVED_MANIFEST);
writeFileSync("package.json", packedManifest());
