import { readFileSync } from "node:fs";
import { extname } from "node:path";
import babel from "@babel/core/package.json";
import preset from "babel-preset-solid/package.json";
import type { OnLoadResultSourceCode } from "bun";
import { version } from "../../../../package.json";
import type { JsxSettings } from "./babel";
import { cached } from "./cache";

const SETTINGS: JsxSettings = { moduleName: "@opentui/solid", generate: "universal" };

/** Compiles a `.tsx` or `.jsx` file. Babel takes a second to load, so only text that was never seen gets to it. */
export async function compileJsx(file: string): Promise<OnLoadResultSourceCode> {
  const source = readFileSync(file, "utf8");
  const contents = await cached(
    [version, babel.version, preset.version, SETTINGS, extname(file), source],
    async () => (await import("./babel")).transformJsx(source, file, SETTINGS),
  );
  return { contents, loader: file.endsWith(".tsx") ? "ts" : "js" };
}
