// `node:module` as OpenTUI sees it on a Node with no FFI of its own.
import * as modules from "node:module";
import * as ffi from "./node-ffi";

export function createRequire(from: string | URL): NodeJS.Require {
  const real = modules.createRequire(from);
  return Object.assign((name: string) => (name === "node:ffi" ? ffi : real(name)), real);
}
