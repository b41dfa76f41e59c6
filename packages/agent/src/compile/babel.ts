import babel from "@babel/core";
// @ts-expect-error The preset has no declarations.
import solid from "babel-preset-solid";

export type JsxSettings = { moduleName: string; generate: "universal" };

/** Turns JSX into Solid's calls. Types stay, as Bun strips them faster, and so do line numbers, for stack traces. */
export function transformJsx(source: string, file: string, settings: JsxSettings): string {
  const result = babel.transformSync(source, {
    filename: file,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    highlightCode: false,
    retainLines: true,
    compact: false,
    parserOpts: { plugins: file.endsWith(".tsx") ? ["jsx", "typescript"] : ["jsx"] },
    presets: [[solid, settings]],
  });
  return result?.code ?? "";
}
