import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { cacheFolder } from "./cache-folder.js";

const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
const VERSION = String(manifest.engines.bun).replace(">=", "");
const IS_WINDOWS = process.platform === "win32";

/** @param {string} version */
const isRecent = (version) => {
  const wanted = VERSION.split(".").map(Number);
  const found = /^(\d+)\.(\d+)\.(\d+)/.exec(version)?.slice(1).map(Number);
  const differences = found?.map((part, index) => part - (wanted[index] ?? 0)) ?? [-1];
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
};

/** @param {string} file */
const isUsable = (file) =>
  existsSync(file) &&
  isRecent(spawnSync(file, ["--version"], { encoding: "utf8", stdio: "pipe" }).stdout ?? "");

/** A relative entry would run whatever the current folder calls `bun`. */
const onPath = () =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, IS_WINDOWS ? "bun.exe" : "bun"))
    .find(isUsable);

function fetchBun() {
  process.stderr.write(
    `toolglow: Bun ${VERSION} or later is not on PATH. Fetching it with npx, once.\n`,
  );
  const { stdout, status } = spawnSync(
    "npx",
    ["-y", `bun@${VERSION}`, "--print", "process.execPath"],
    {
      // Neither npx nor Bun may find the current folder's settings.
      cwd: fileURLToPath(new URL(".", import.meta.url)),
      encoding: "utf8",
      stdio: ["ignore", "pipe", "inherit"],
      shell: IS_WINDOWS,
      // The package puts its binary in place with an install script.
      env: { ...process.env, npm_config_ignore_scripts: "false", npm_config_global: "false" },
    },
  );
  if (status === 0 && isUsable(stdout.trim())) return stdout.trim();
  throw new Error(
    `Cannot fetch Bun. Install ${VERSION} or later, for example with: npm install -g bun`,
  );
}

/** npx takes seconds even for a package that it has, so its answer is kept. */
function fetchedBun() {
  const folder = cacheFolder();
  const note = join(folder, "bun-path");
  const noted = existsSync(note) ? readFileSync(note, "utf8") : "";
  if (isUsable(noted)) return noted;
  const fetched = fetchBun();
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFileSync(note, fetched);
  } catch {
    // With nowhere to write, the next start asks npx again.
  }
  return fetched;
}

/** The path of a Bun that is recent enough. */
export function findBun() {
  if (isRecent(process.versions.bun ?? "")) return process.execPath;
  return onPath() ?? fetchedBun();
}
