import source from "../../package.json";

/** Where the checkout's manifest waits while a tarball is packed. */
export const SAVED_MANIFEST = "node_modules/.toolglow-manifest.json";

/** The name of each entry point in `dist/`, by the subpath that exports it. */
export const ENTRY_NAMES = {
  ".": "index",
  "./render": "render",
  "./agent": "agent",
  "./model": "model",
  "./sources": "sources",
  "./testing": "testing",
} as const;

export type Subpath = keyof typeof ENTRY_NAMES;

export const SUBPATHS = Object.keys(ENTRY_NAMES) as Subpath[];

/** Small packages on the way to the first frame, or made of many files. Bundled, they cost no look-up at each start. */
const BUNDLED = [
  "@catppuccin/palette",
  "character-entities",
  "cli-spinners",
  "commander",
  "diff",
  "get-east-asian-width",
  "image-dimensions",
  "json5",
  "marked",
  "marked-cjk-friendly",
  "partial-json",
  "refractor",
  "remend",
];

const installed = Object.fromEntries(
  Object.entries(source.dependencies).filter(([name]) => !BUNDLED.includes(name)),
);

export const EXTERNAL = [...Object.keys(installed), ...Object.keys(source.peerDependencies)];

export const declarationOf = (subpath: Subpath): string =>
  source.exports[subpath].replace(/\.ts$/, ".d.ts");

/** The manifest of the tarball: it names the build, and has nothing that only a checkout can use. */
export function packedManifest(): string {
  const {
    imports: _imports,
    scripts: _scripts,
    devDependencies: _devDependencies,
    ...kept
  } = source;
  const entries = SUBPATHS.map((subpath) => [
    subpath,
    {
      types: declarationOf(subpath).replace("./packages/", "./dist/types/"),
      default: `./dist/${ENTRY_NAMES[subpath]}.js`,
    },
  ]);
  const manifest = {
    ...kept,
    dependencies: installed,
    files: [...source.files.filter((path) => !/^(?:apps|packages)\//.test(path)), "dist"],
    exports: { ...source.exports, ...Object.fromEntries(entries) },
  };
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}
