/** In milliseconds: how long work takes before it shows progress, and how often a log gets a line of it. */
const PATIENCE = 300;
const LOG_INTERVAL = 2000;

/** Shows on stderr how far long work has come. A terminal gets one line, which `clear` takes away. */
export function createProgress(): { show(work: string, fraction: number): void; clear(): void } {
  const { stderr } = process;
  let due = performance.now() + (stderr.isTTY ? PATIENCE : LOG_INTERVAL);
  let isShown = false;
  return {
    show(work, fraction) {
      if (performance.now() < due) return;
      due = performance.now() + (stderr.isTTY ? PATIENCE / 3 : LOG_INTERVAL);
      isShown = stderr.isTTY === true;
      const text = `${work} ${Math.floor(fraction * 100)}%`;
      stderr.write(isShown ? `\r${text}\x1b[K` : `${text}\n`);
    },
    clear: () => void (isShown && stderr.write("\r\x1b[K")),
  };
}
