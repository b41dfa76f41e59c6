import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

/** Where the command keeps what it can always make again. */
export function cacheFolder() {
  const chosen = [process.env.XDG_CACHE_HOME, process.env.LOCALAPPDATA].find(
    (path) => path && isAbsolute(path),
  );
  return join(chosen ?? join(homedir(), ".cache"), "toolglow");
}
