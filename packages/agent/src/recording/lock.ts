import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { errorCode, Failure, isRunning, processStart } from "#system";
import { oneLine } from "#text";

/** The locks of this process. In a container, one that was killed may have had the same id. */
const ours = new Set<string>();

function lockPath(file: string): string {
  const real = existsSync(file)
    ? realpathSync(file)
    : join(realpathSync(dirname(file)), basename(file));
  return `${real}.lock`;
}

/** The process that holds a lock, if it is still there. */
function holderOf(lock: string): number | undefined {
  const [written, start] = readFileSync(lock, "utf8").trim().split(" ");
  const id = Number(written);
  const isHeld = id === process.pid ? ours.has(lock) : isRunning(id, start);
  return isHeld ? id : undefined;
}

function take(file: string): string {
  const lock = lockPath(file);
  if (existsSync(lock) && holderOf(lock) === undefined) rmSync(lock, { force: true });
  try {
    writeFileSync(lock, `${process.pid} ${processStart(process.pid) ?? ""}\n`, { flag: "wx" });
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    throw new Failure(
      `Cannot record to ${oneLine(file)}: process ${holderOf(lock) ?? "unknown"} is recording to it, and holds ${oneLine(basename(lock))}.`,
    );
  }
  return lock;
}

/**
 * Keeps other writers from a recording until the returned function is called. The lock names its process, so that of
 * one which was killed is taken over at once. Lock libraries go by age, and would make a restart wait.
 */
export function lockRecording(file: string): () => void {
  try {
    const lock = take(file);
    const release = (): void => {
      const wasOurs = ours.delete(lock);
      if (wasOurs) rmSync(lock, { force: true });
      process.off("exit", release);
    };
    ours.add(lock);
    process.on("exit", release);
    return release;
  } catch (error) {
    if (error instanceof Failure) throw error;
    // A file may be writable where its folder is not. If it is not either, the recorder says so.
    return () => {};
  }
}
