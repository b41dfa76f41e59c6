import { type FSWatcher, watch } from "node:fs";

/** For what a watcher misses: network file systems, a replaced file, and subagents' files. */
const POLL_MILLISECONDS = 500;

/** Waits until a file may have changed. */
export class Changes {
  readonly #signal?: AbortSignal;
  #watcher?: FSWatcher;
  #hasChanged = false;
  #wake?: () => void;

  constructor(file: string, signal?: AbortSignal) {
    this.#signal = signal;
    signal?.addEventListener("abort", this.#notice);
    try {
      this.#watcher = watch(file, this.#notice).on("error", this.#notice);
    } catch {
      // The system has run out of watchers, and the poll is enough.
    }
  }

  readonly #notice = (): void => {
    this.#hasChanged = true;
    this.#wake?.();
  };

  async next(): Promise<void> {
    if (!this.#hasChanged && !this.#signal?.aborted) {
      const { promise, resolve } = Promise.withResolvers<void>();
      const timer = setTimeout(resolve, POLL_MILLISECONDS);
      this.#wake = resolve;
      await promise;
      clearTimeout(timer);
    }
    this.#hasChanged = false;
  }

  close(): void {
    this.#signal?.removeEventListener("abort", this.#notice);
    this.#watcher?.close();
  }
}
