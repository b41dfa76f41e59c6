// Node's hook for imports. It is run on the main thread or, before Node 22.15, on a thread of its own.
import { isBuiltin, type ResolveHookSync } from "node:module";

const CLIENT_BUILDS = new Map([
  ["solid-js", "solid-js/dist/solid.js"],
  ["solid-js/store", "solid-js/store/dist/store.js"],
]);

/** OpenTUI both imports `node:ffi` and requires it. Node 20 has no hook for `require`, so it gets ours. */
const STAND_INS = new Map([
  ["node:ffi", "node-ffi.js"],
  ["node:module", "node-module.js"],
]);

const hasOwnFfi = isBuiltin("node:ffi");

export const resolve: ResolveHookSync = (specifier, context, next) => {
  const standIn = STAND_INS.get(specifier);
  if (standIn && !hasOwnFfi && context.parentURL?.includes("/@opentui/core/"))
    return { url: new URL(standIn, import.meta.url).href, shortCircuit: true };
  return next(CLIENT_BUILDS.get(specifier) ?? specifier, context);
};
