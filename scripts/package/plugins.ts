import type { BunPlugin } from "bun";

/**
 * Takes Babel from where `@opentui/solid` has it. Whoever compiles JSX has that package, so a copy of our own would
 * only add to every install.
 */
export const borrowedBabel: BunPlugin = {
  name: "toolglow-borrowed-babel",
  setup(build) {
    const namespace = "borrowed";
    build.onResolve({ filter: /^(?:@babel\/|babel-preset-solid)/ }, ({ path }) => ({
      path,
      namespace,
    }));
    build.onLoad({ filter: /./, namespace }, ({ path }) => ({
      loader: "js",
      contents: `
        import { createRequire } from "node:module";
        const owner = createRequire(import.meta.url).resolve("@opentui/solid/components");
        export default createRequire(owner)(${JSON.stringify(path)});`,
    }));
  },
};

/**
 * A file called `NAME.prebuilt.ts` has one export, its default: an async function with no parameters that gives JSON,
 * such as the text of a bundle. From source it runs when it is called. A build runs it once, and keeps only its answer.
 */
export const prebuilt: BunPlugin = {
  name: "toolglow-prebuilt",
  setup(build) {
    build.onLoad({ filter: /\.prebuilt\.ts$/ }, async ({ path }) => {
      // In a process of its own, as one build cannot start another.
      const script = `
        const { default: produce } = await import(${JSON.stringify(path)});
        await Bun.write(Bun.stdout, JSON.stringify(await produce()));`;
      const answer = await Bun.$`${process.execPath} --eval ${script}`.text();
      return { loader: "js", contents: `export default async () => (${answer});` };
    });
  },
};

/** Packages that hold nothing but data. */
const DATA_PACKAGES = ["@catppuccin/palette", "character-entities", "cli-spinners"];

/** Keeps their data as JSON in a string, which a runtime gets past sooner than the same data as code. */
export const dataAsJson: BunPlugin = {
  name: "toolglow-data-as-json",
  setup(build) {
    const files = DATA_PACKAGES.map((name) =>
      RegExp.escape(Bun.resolveSync(name, import.meta.dir)),
    );
    build.onLoad({ filter: new RegExp(files.join("|")) }, async ({ path }) => {
      const exported = Object.entries(await import(path));
      const lines = exported
        .filter(([, value]) => typeof value !== "function")
        .map(([name, value]) => {
          const text = JSON.stringify(JSON.stringify(value));
          return `const _${name} = /* @__PURE__ */ JSON.parse(${text}); export { _${name} as ${name} };`;
        });
      return { loader: "js", contents: lines.join("\n") };
    });
  },
};
