import { open } from "node:fs/promises";
import type { ReadOptions } from "#sources/internal";
import { Changes } from "./changes";
import { FollowedFile } from "./followed-file";
import { type Batches, Reading } from "./reading";
import { SideFiles } from "./side-files";

/** A file with no record that has not changed for this long is not an agent still printing its banner. */
const STALE_MILLISECONDS = 60_000;

export type FileOptions = ReadOptions & {
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
  onRestart?(): void;
};

/** Reads one file from its top until it is rewritten or the signal aborts. */
async function* followOnce(path: string, options: FileOptions, isFirst: boolean): Batches {
  const handle = await open(path);
  const changes = new Changes(path, options.signal);
  try {
    const opened = await handle.stat();
    const file = new FollowedFile(path, handle, opened);
    const reading = new Reading(options, new SideFiles(path, true));
    const isStale = isFirst && opened.size > 0 && Date.now() - opened.mtimeMs > STALE_MILLISECONDS;
    let isLoading = true;
    do {
      for await (const chunk of file.readOn()) {
        yield* reading.push(chunk);
        if (isLoading && file.offset < opened.size) options.onProgress?.(file.offset / opened.size);
      }
      yield* reading.catchUp();
      // With no record, finishing throws the error that says what the file holds instead.
      if (isLoading && isStale && !reading.hasRecords) yield* reading.finish();
      if (isLoading) options.onProgress?.(1);
      isLoading = false;
      await changes.next();
    } while (!options.signal?.aborted && !(await file.isRewritten(reading.isDocument)));
  } finally {
    changes.close();
    await handle.close();
  }
}

/** The events of a file as it grows. They start again, after `onRestart`, when it is truncated or replaced. */
export async function* follow(path: string, options: FileOptions): Batches {
  yield* followOnce(path, options, true);
  while (!options.signal?.aborted) {
    options.onRestart?.();
    yield* followOnce(path, options, false);
  }
}
