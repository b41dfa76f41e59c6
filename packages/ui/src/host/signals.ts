import { constants } from "node:os";

const EXIT_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** Lets the command clean up when it is told to end, and sets the exit status that a shell expects. Returns the undo. */
export function onExitSignal(cleanUp: () => void): () => void {
  const handle = (signal: NodeJS.Signals): void => {
    process.exitCode = 128 + constants.signals[signal];
    cleanUp();
  };
  for (const signal of EXIT_SIGNALS) process.on(signal, handle);
  return () => {
    for (const signal of EXIT_SIGNALS) process.off(signal, handle);
  };
}
