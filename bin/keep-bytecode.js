// A preload for Bun, which then compiles the command once and not at every start.
import { existsSync, rmSync } from "node:fs";
import { enableCompileCache } from "node:module";
import { dirname, join } from "node:path";
import manifest from "../package.json" with { type: "json" };
import { cacheFolder } from "./cache-folder.js";

const folder = join(cacheFolder(), "bytecode", manifest.version);
try {
  if (!existsSync(folder)) rmSync(dirname(folder), { recursive: true, force: true });
} catch {
  // What another version left only takes up room.
}
enableCompileCache(folder);
