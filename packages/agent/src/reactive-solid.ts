import * as modules from "node:module";

const OWN_JSX = /[/\\]packages[/\\](?:ui|agent)[/\\]src[/\\].*\.tsx$/;

/** Both runtimes would pick Solid's server build, which never updates. This has to come before anything imports Solid. */
export async function loadReactiveSolid(): Promise<void> {
  if (process.versions.bun) {
    // A checkout and a git install have the kit as JSX. The host's own JSX may be another framework's.
    Bun.plugin((await import("./compile/solid")).solidPlugin(OWN_JSX));
    return;
  }
  if (!modules.registerHooks)
    throw new Error(
      `The screen needs Bun, or Node 26.10 or later. This is Node ${process.versions.node}.`,
    );
  modules.registerHooks({
    resolve: (specifier, context, next) =>
      next(specifier === "solid-js" ? "solid-js/dist/solid.js" : specifier, context),
  });
}
