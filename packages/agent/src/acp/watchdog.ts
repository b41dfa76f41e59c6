import { spawn } from "node:child_process";

// Nothing is written to its input, which ends only when this process dies.
const SCRIPT = 'read -r line; kill -s TERM -- "-$1" && sleep 1 && kill -s KILL -- "-$1"';

/** Ends a process group if this process is killed outright. Returns a function that calls that off. */
export function startWatchdog(group: number): () => Promise<void> {
  const watchdog = spawn("/bin/sh", ["-c", SCRIPT, "toolglow-watchdog", String(group)], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  const ended = new Promise<void>((resolve) =>
    watchdog.on("exit", () => resolve()).on("error", () => resolve()),
  );
  watchdog.stdin.on("error", () => {});
  return () => {
    watchdog.kill("SIGKILL");
    return ended;
  };
}
