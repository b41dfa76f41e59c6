// Node's hooks for an author's JSX and TypeScript. Like `node-resolve.ts`, they are run on either kind of thread.
import { statSync } from "node:fs";
import type { LoadHookSync, ResolveHookSync } from "node:module";
import { fileURLToPath } from "node:url";
import { compileFile } from "../compile/compile-file";

const ENDINGS = [".tsx", ".ts", ".jsx", ".js"];

/** Solid's libraries are published as JSX. TypeScript in a package is left to Node. */
function needsCompiling(address: string): boolean {
  if (!address.startsWith("file:")) return false;
  const { pathname } = new URL(address);
  if (/\.[jt]sx$/.test(pathname)) return true;
  return /\.m?ts$/.test(pathname) && !pathname.includes("/node_modules/");
}

const isFile = (address: URL): boolean =>
  statSync(address, { throwIfNoEntry: false })?.isFile() ?? false;

/** What TypeScript and Bun would take a relative import to mean, in order. */
function candidates(specifier: string): string[] {
  const stem = specifier.replace(/\.jsx?$/, "");
  return [
    specifier,
    ...ENDINGS.map((ending) => stem + ending),
    ...ENDINGS.map((ending) => `${specifier}/index${ending}`),
  ];
}

export const resolve: ResolveHookSync = (specifier, context, next) => {
  const { parentURL } = context;
  if (!specifier.startsWith(".") || !parentURL || !needsCompiling(parentURL))
    return next(specifier, context);
  const found = candidates(specifier).find((path) => isFile(new URL(path, parentURL)));
  return next(found ?? specifier, context);
};

export const load: LoadHookSync = (address, context, next) => {
  if (!needsCompiling(address)) return next(address, context);
  const source = compileFile(fileURLToPath(address), { stripsTypes: true });
  return { format: "module", source, shortCircuit: true };
};
