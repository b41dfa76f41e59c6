import { readFileSync } from "node:fs";
import { extname } from "node:path";
import babel from "@babel/core/package.json";
import preset from "babel-preset-solid/package.json";
import { version } from "../../../../package.json";
import type { Compilation } from "./babel";
import { cached } from "./cache";

/** Compiles a file for Solid on OpenTUI. Babel takes a second to load, so only text that was never seen gets to it. */
export function compileFile(file: string, compilation: Compilation): string {
  const source = readFileSync(file, "utf8");
  const inputs = [version, babel.version, preset.version, compilation, extname(file), source];
  return cached(inputs, () => {
    const { transform }: typeof import("./babel") = require("./babel");
    return transform(source, file, compilation);
  });
}
