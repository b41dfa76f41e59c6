import { constants, type FileHandle, open } from "node:fs/promises";
import { setImmediate as nextTurn } from "node:timers/promises";

/** About a screenful of records, so that the first frame does not wait for more. */
const FIRST_CHUNK = 64 * 1024;
/** A few milliseconds of parsing: well inside one frame. */
const CHUNK = 256 * 1024;

/** The bytes of a file from `start` to its present end. */
export async function* fileChunks(handle: FileHandle, start = 0): AsyncGenerator<Uint8Array> {
  const read = async (position: number): Promise<Uint8Array> => {
    const buffer = Buffer.allocUnsafe(position === start ? FIRST_CHUNK : CHUNK);
    const { bytesRead } = await handle.read(buffer, 0, buffer.length, position);
    return buffer.subarray(0, bytesRead);
  };
  let position = start;
  for (let chunk = await read(position); chunk.length > 0; ) {
    position += chunk.length;
    // The next read runs while this chunk is parsed. Its failure is raised when it is awaited.
    const next = read(position);
    next.catch(() => {});
    yield chunk;
    chunk = await next;
  }
}

/** Opening a named pipe waits for a writer and cannot be interrupted, so an abort stands in for one and writes nothing. */
export async function openNamedPipe(path: string, signal?: AbortSignal): Promise<FileHandle> {
  signal?.throwIfAborted();
  // Opened both ways, a pipe never waits, and it is held until the reader is through.
  let standIn: Promise<FileHandle | undefined> | undefined;
  const release = (): void => {
    standIn = open(path, constants.O_RDWR).catch(() => undefined);
  };
  signal?.addEventListener("abort", release);
  try {
    return await open(path);
  } finally {
    signal?.removeEventListener("abort", release);
    await (await standIn)?.close();
  }
}

/** The bytes of a pipe, until it closes or the signal aborts. */
export async function* streamChunks(
  stream: ReadableStream<Uint8Array>,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  const cancel = (): void => void reader.cancel().catch(() => {});
  signal?.addEventListener("abort", cancel);
  try {
    while (!signal?.aborted) {
      const { value } = await reader.read();
      if (!value) return;
      for (let at = 0; at < value.length; at += CHUNK) yield value.subarray(at, at + CHUNK);
    }
  } finally {
    signal?.removeEventListener("abort", cancel);
    cancel();
  }
}

/** Lets timers, keys and frames run after each item. Awaiting data that is already there would not. */
export async function* withTurns<Item>(items: AsyncIterable<Item>): AsyncGenerator<Item> {
  for await (const item of items) {
    yield item;
    await nextTurn();
  }
}
