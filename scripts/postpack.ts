import { copyFileSync, rmSync } from "node:fs";
import { SAVED_MANIFEST } from "./package/saved-manifest";

copyFileSync(SAVED_MANIFEST, "package.json");
rmSync(SAVED_MANIFEST);
rmSync("dist", { recursive: true });
