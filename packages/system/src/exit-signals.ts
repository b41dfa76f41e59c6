const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };
const EXIT_SIGNALS = Object.keys(SIGNAL_NUMBERS);

/** Lets the command clean up when it is told to end, and sets the exit status that a shell expects. Returns the undo. */
export function onExitSignal(cleanUp: () => void): () => void {
  const handle = (signal: keyof typeof SIGNAL_NUMBERS): void => {
    process.exitCode = 128 + SIGNAL_NUMBERS[signal];
    cleanUp();
  };
  for (const signal of EXIT_SIGNALS) process.on(signal, handle);
  return () => {
    for (const signal of EXIT_SIGNALS) process.off(signal, handle);
  };
}
