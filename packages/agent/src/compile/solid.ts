import { readFileSync } from "node:fs";
import type { BunPlugin } from "bun";

/** A checkout and a git install have the kit as JSX. A host's own JSX may be another framework's. */
export const OWN_JSX = /[/\\]packages[/\\](?:ui|agent)[/\\]src[/\\].*\.tsx$/;

const SERVER_BUILD = /[/\\]solid-js[/\\](?:store[/\\])?dist[/\\]server\.js$/;

const clientBuild = (server: string): string =>
  server.replace(
    /server\.js$/,
    /store[/\\]dist[/\\]server\.js$/.test(server) ? "store.js" : "solid.js",
  );

/** Compiles JSX for OpenTUI, and swaps Solid's server build, which Bun picks and which never updates, for the client's. */
export const solidPlugin = (jsxFiles = /\.[jt]sx(?:\?.*)?$/): BunPlugin => ({
  name: "toolglow-solid",
  setup(build) {
    build.onLoad({ filter: SERVER_BUILD }, ({ path }) => ({
      contents: readFileSync(clientBuild(path), "utf8"),
      loader: "js",
    }));
    build.onLoad({ filter: jsxFiles }, async ({ path }) => {
      const { compileFile } = await import("./compile-file");
      const file = path.replace(/(?<=\.[jt]sx)\?.*$/, "");
      const contents = compileFile(file, { stripsTypes: false });
      return { contents, loader: file.endsWith(".tsx") ? "ts" : "js" };
    });
  },
});
