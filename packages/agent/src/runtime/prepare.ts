import * as modules from "node:module";
import { Failure } from "#system";
import "./built-ins";

const installedHooks = new Set<string>();

/** Node loads hooks by their address, so the build keeps each in a file of its own, beside `register.js`. */
async function installHooks(name: "node-resolve" | "node-compile"): Promise<void> {
  if (installedHooks.has(name)) return;
  installedHooks.add(name);
  // By the package's name, as this code may have been bundled into the host's.
  const address = new URL(`${name}.js`, import.meta.resolve("toolglow/register")).href;
  if (modules.registerHooks) modules.registerHooks(await import(address));
  else modules.register(address);
}

/** Node warns when its FFI is first loaded. That is our choice, and nothing that a program's user can act on. */
function loadOwnFfiQuietly(): void {
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    process.getBuiltinModule?.("node:ffi");
  } finally {
    process.emitWarning = emitWarning;
  }
}

/**
 * Makes this runtime fit for OpenTUI and Solid, and has to come before anything imports them. Both runtimes would
 * pick Solid's server build, which never updates, and before version 26 Node cannot call OpenTUI's native library.
 */
export async function prepareRuntime(jsx: "ours" | "all"): Promise<void> {
  if (process.versions.bun) {
    const { OWN_JSX, solidPlugin } = await import("../compile/solid");
    Bun.plugin(solidPlugin(jsx === "ours" ? OWN_JSX : undefined));
    return;
  }
  if (!modules.register && !modules.registerHooks)
    throw new Failure(`The screen needs Node 20.6 or later. This is ${process.versions.node}.`);
  loadOwnFfiQuietly();
  await installHooks("node-resolve");
  if (jsx === "all") await installHooks("node-compile");
}
