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
  const presets: PluginItem[] = [];
  const syntax: ("jsx" | "typescript")[] = [];
  if (/\.[jt]sx$/.test(file)) {
    syntax.push("jsx");
    presets.push([solid, { moduleName: "@opentui/solid", generate: "universal" }]);
  }
  if (/\.m?tsx?$/.test(file)) {
    syntax.push("typescript");
    if (stripsTypes) presets.push([typescript, { allowDeclareFields: true }]);
  }
  const result = babel.transformSync(source, {
    filename: file,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    highlightCode: false,
    retainLines: true,
    compact: false,
    parserOpts: { plugins: syntax },
    presets,
  });
  return result?.code ?? "";
}
