import babel, { type PluginItem } from "@babel/core";
// @ts-expect-error The preset has no declarations.
import typescript from "@babel/preset-typescript";
// @ts-expect-error The preset has no declarations.
import solid from "babel-preset-solid";

export type Compilation = {
  /** Bun strips them faster by itself. Node 20 cannot, and no Node can in a `.tsx` file. */
  stripsTypes: boolean;
};

/** Turns JSX into Solid's calls. Line numbers stay, for stack traces. */
export function transform(source: string, file: string, { stripsTypes }: Compilation): string {
  const isTyped = /\.m?tsx?$/.test(file);
  const presets: PluginItem[] = [];
  if (file.endsWith("x"))
    presets.push([solid, { moduleName: "@opentui/solid", generate: "universal" }]);
  if (isTyped && stripsTypes) presets.push([typescript, { allowDeclareFields: true }]);
  const result = babel.transformSync(source, {
    filename: file,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    highlightCode: false,
    retainLines: true,
    compact: false,
    parserOpts: { plugins: isTyped && !stripsTypes ? ["typescript"] : [] },
    presets,
  });
  return result?.code ?? "";
}
