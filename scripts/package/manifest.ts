import koffi from "../../node_modules/koffi/package.json";
import source from "../../package.json";

export type EntryPoint = {
  subpath: string;
  /** Its source, from the root. */
  file: string;
  /** Its name in `dist/`, with no ending. */
  name: string;
};

/** Each line of `exports` in package.json that names a source file. Nothing else lists them. */
export const ENTRY_POINTS: readonly EntryPoint[] = Object.entries(source.exports)
  .filter(([, file]) => file.endsWith(".ts"))
  .map(([subpath, file]) => ({
    subpath,
    file,
    name: subpath === "." ? "index" : subpath.slice("./".length),
  }));

/**
 * Dependencies that cannot be bundled: they `require` Node's own modules, which Bun's output can do
 * only on Bun. Of all others the build holds just the part that we use.
 */
const INSTALLED: readonly string[] = ["cross-spawn", "tree-kill"];

const installed = Object.fromEntries(
  Object.entries(source.dependencies).filter(([name]) => INSTALLED.includes(name)),
);

/** koffi's own package is a small loader, which is bundled, and 2 MB of C++ source. These are its builds. */
const native = koffi.optionalDependencies;

export const EXTERNAL = Object.keys({ ...installed, ...native, ...source.peerDependencies });

/** The path of an entry point's declarations, under `dist/types/`. */
export const declarationOf = ({ file }: EntryPoint): string =>
  file.replace("./packages/", "").replace(/\.ts$/, ".d.ts");

/** The manifest of the tarball: it names the build, and has nothing that only a checkout can use. */
export function packedManifest(): string {
  const {
    imports: _imports,
    scripts: _scripts,
    devDependencies: _devDependencies,
    ...kept
  } = source;
  const entries = ENTRY_POINTS.map((entry) => [
    entry.subpath,
    { types: `./dist/types/${declarationOf(entry)}`, default: `./dist/${entry.name}.js` },
  ]);
  const manifest = {
    ...kept,
    dependencies: installed,
    optionalDependencies: native,
    files: [...source.files.filter((path) => !/^!?(?:apps|packages)\//.test(path)), "dist"],
    exports: { ...source.exports, ...Object.fromEntries(entries) },
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}
