import { createHash, randomUUID } from "node:crypto";
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

const KEPT_FOR = 30 * 24 * 60 * 60 * 1000;

let isSwept = false;

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const chosen = [XDG_CACHE_HOME, LOCALAPPDATA].find((folder) => folder && isAbsolute(folder));
  return join(chosen ?? join(homedir(), ".cache"), "toolglow", "compiled");
}

/** Every save of a plugin adds an entry, so old ones have to go. */
function sweep(folder: string): void {
  isSwept = true;
  for (const name of readdirSync(folder)) {
    const written = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - written > KEPT_FOR) rmSync(join(folder, name), { force: true });
  }
}

function store(folder: string, name: string, text: string): void {
  const draft = join(folder, `${name}.${randomUUID()}`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeFileSync(draft, text);
    // A run beside this one sees the whole entry or none of it.
    renameSync(draft, join(folder, name));
    if (!isSwept) sweep(folder);
  } catch {
    // With nowhere to write, the next start is only slower.
  }
}

/** What `produce` gave for these same inputs in an earlier run, or else what it gives now. */
export function cached(inputs: readonly unknown[], produce: () => string): string {
  const folder = cacheFolder();
  const name = createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
  try {
    return readFileSync(join(folder, name), "utf8");
  } catch {
    const text = produce();
    store(folder, name, text);
    return text;
  }
}
