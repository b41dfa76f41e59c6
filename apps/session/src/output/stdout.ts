let pending: Promise<void> = Promise.resolve();

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE")
    process.stderr.write(`toolglow: Cannot write the output: ${error.message}.\n`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

/** Resolves once the text is with the reader, so that a slow one holds the input back and memory stays bounded. */
export function print(text: string): Promise<void> {
  if (text !== "")
    pending = new Promise((resolve) => process.stdout.write(text, (error) => error || resolve()));
  return pending;
}

/** Exiting before this resolves would cut piped output short. */
export const drained = (): Promise<void> =>
  process.stdout.writableLength > 0
    ? new Promise((resolve) => process.stdout.write("", () => resolve()))
    : pending;
