import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { constants } from "node:os";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { findBun } from "./find-bun.js";

/** @type {NodeJS.Signals[]} */
const FORWARDED =
  process.platform === "win32" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

/** @param {string} name */
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

/**
 * Left to itself, Bun reads the current folder's `.env`, runs its preloads, applies its tsconfig `paths` to our
 * imports, and downloads any package that an import lacks.
 */
const ISOLATION = [
  "--no-env-file",
  `--config=${beside("empty.toml")}`,
  `--tsconfig-override=${beside("empty.json")}`,
  "--no-install",
];

/**
 * The standard streams, and any descriptor that an argument names, as a shell's `<(command)` does.
 * @param {readonly string[]} parameters
 */
function descriptors(parameters) {
  const named = parameters
    .filter((text) => /^\/(?:dev|proc\/self)\/fd\/\d+$/.test(text) && existsSync(text))
    .map((text) => Number(basename(text)));
  return Array.from({ length: Math.max(2, ...named) + 1 }, (_, index) =>
    index <= 2 || named.includes(index) ? index : "ignore",
  );
}

/** @param {unknown} error */
function fail(error) {
  process.stderr.write(`toolglow: ${error instanceof Error ? error.message : error}\n`);
  process.exitCode = 1;
}

/** How long a screen gets to give the terminal back before the shell takes it, in milliseconds. */
const STOPPING_TIME = 200;

/**
 * Stops the child before this process, as `kill -TSTP` reaches only the process that the shell knows.
 * @param {import("node:child_process").ChildProcess} child
 */
function stopTogether(child) {
  let isStopping = false;
  function stop() {
    process.off("SIGTSTP", onStop);
    process.kill(process.pid, "SIGTSTP");
    process.on("SIGTSTP", onStop);
    isStopping = false;
  }
  function onStop() {
    if (isStopping) return;
    isStopping = true;
    child.kill("SIGTSTP");
    setTimeout(stop, STOPPING_TIME);
  }
  process.on("SIGTSTP", onStop);
}

/**
 * Runs Bun in this process's place: it gets the terminal and the signals, and its ending becomes this process's.
 * `fg` needs nothing here, as it reaches the whole process group.
 * With `isTied`, it also gets a pipe, by which each process learns that the other was killed.
 * @param {readonly string[]} parameters
 */
export function runBun(parameters, isTied = false) {
  try {
    const shared = descriptors(parameters);
    const child = isTied
      ? spawn(findBun(), parameters, {
          stdio: [...shared, "pipe"],
          env: { ...process.env, TOOLGLOW_LAUNCHER: String(shared.length) },
        })
      : spawn(findBun(), parameters, { stdio: shared });
    // Each line is what would put the terminal back, as of then.
    let restoration = "";
    child.stdio[shared.length]
      ?.on("error", () => {})
      .on("data", (text) => {
        restoration = String(text).split("\n").at(-2) ?? "";
      });
    /** @param {NodeJS.Signals} signal */
    const forward = (signal) => {
      // Windows gives Ctrl+C to the child itself, and has no gentler signal than a kill to pass on.
      if (process.platform !== "win32") child.kill(signal);
    };
    for (const signal of FORWARDED) process.on(signal, forward);
    if (isTied) stopTogether(child);
    child.on("error", fail).on("exit", (status, signal) => {
      for (const forwarded of FORWARDED) process.off(forwarded, forward);
      child.stdio[shared.length]?.destroy();
      // Node itself takes the terminal out of raw mode as it exits.
      if (signal && restoration) process.stdout.on("error", () => {}).write(restoration);
      process.exitCode = signal ? 128 + constants.signals[signal] : (status ?? 1);
      // A shell stops a loop for a command that died of Ctrl+C, but not for one that exited with 130.
      if (signal === "SIGINT") process.kill(process.pid, signal);
    });
  } catch (error) {
    fail(error);
  }
}

/**
 * Runs a script with nothing taken from the current folder.
 * @param {string} entry
 * @param {readonly string[]} parameters
 */
export function launch(entry, parameters) {
  // Saving bytecode delays the first exit. That pays for a build on a person's terminal, and not in a one-off job.
  const keepsBytecode = process.stdout.isTTY && entry.endsWith(".js");
  const preload = keepsBytecode ? [`--preload=${beside("keep-bytecode.js")}`] : [];
  // Bun drops the first `--` after the script, which would otherwise be the user's.
  runBun([...ISOLATION, ...preload, entry, "--", ...parameters], process.platform !== "win32");
}
