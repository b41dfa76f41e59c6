import { writeSync } from "node:fs";

/** The pipe to the process that started this one, where that is the command's launcher. */
const descriptor = Number(process.env.TOOLGLOW_LAUNCHER);
// An agent that runs toolglow in turn does not have the pipe.
delete process.env.TOOLGLOW_LAUNCHER;

/** Hangs up once the launcher has gone, as the shell then has its terminal back. */
export function endWithLauncher(): void {
  if (!descriptor) return;
  const hangUp = (): void => void process.kill(process.pid, "SIGHUP");
  Bun.file(descriptor)
    .stream()
    .getReader()
    .read()
    .then(hangUp, () => {});
}

/** Tells the launcher what to write to the terminal if this process is killed outright. */
export function leaveWithLauncher(restoration: string): void {
  try {
    if (descriptor) writeSync(descriptor, `${restoration}\n`);
  } catch {
    // It has gone, and this process is about to follow.
  }
}
