import { open, stat } from "node:fs/promises";
import type { SessionEvent } from "#model";
import { type Skip, UnreadableInput } from "#sources";
import type { SourceFormat } from "#sources/internal";
import { FORMATS } from "#sources/internal";
import { errorCode, Failure, systemCause } from "#system";
import { oneLine } from "#text";
import { fileChunks, openNamedPipe, streamChunks, withTurns } from "./chunks";
import { type FileOptions, follow } from "./follow";
import { type Batches, Reading } from "./reading";
import { storeAddress } from "./saved/opencode-store";
import { SideFiles } from "./side-files";
import { readStore } from "./store";

export type InputOptions = {
  /** Default: standard input, which `-` also names. */
  file?: string;
  /** A format's name. Default: detected. */
  format?: string;
  /** Keeps reading a growing file, and never gives `end`. A pipe is live anyway, and ends when it closes. */
  follow?: boolean;
  /** Stops the batches, with no `end`. Before the format is known, `openInput` rejects with its reason. */
  signal?: AbortSignal;
  onSkip?(skip: Skip): void;
  /** Gets the type of each record that the format's reader does not know. */
  onUnknown?(type: string): void;
  /** How much of a regular file has been read, from 0 to 1. A pipe has no size, and reports nothing. */
  onProgress?(fraction: number): void;
  /** A followed file was truncated or replaced: the batches from here on are a new session. */
  onRestart?(): void;
};

export type Input = { format: string; batches: AsyncIterable<SessionEvent[]> };

const isStandardInput = (file: string | undefined): file is "-" | undefined =>
  file === undefined || file === "-";

/** What messages call an input. */
export const inputName = (file: string | undefined): string =>
  isStandardInput(file) ? "standard input" : oneLine(file) || '""';

function chosenFormat(name: string): SourceFormat {
  const format = FORMATS.find((candidate) => candidate.name === name);
  if (format) return format;
  const names = FORMATS.map((candidate) => candidate.name).join(", ");
  throw new Failure(`Unknown format "${oneLine(name)}". The formats are: ${names}.`, 2);
}

async function* readPipe(stream: ReadableStream<Uint8Array>, options: FileOptions): Batches {
  const reading = new Reading(options);
  for await (const chunk of streamChunks(stream, options.signal)) yield* reading.push(chunk);
  if (!options.signal?.aborted) yield* reading.finish();
}

async function* readPath(path: string, options: FileOptions, isFollowing: boolean): Batches {
  const stored = storeAddress(path);
  if (stored) return yield* readStore(stored, options, isFollowing);
  const status = await stat(path);
  if (status.isDirectory()) throw new Failure(`Cannot read ${inputName(path)}: it is a folder.`);
  if (status.isFile() && isFollowing) return yield* follow(path, options);
  const handle = await (status.isFIFO() ? openNamedPipe(path, options.signal) : open(path));
  try {
    if (!status.isFile()) return yield* readPipe(Bun.file(handle.fd).stream(), options);
    const reading = new Reading(options, new SideFiles(path, false));
    let offset = 0;
    for await (const chunk of fileChunks(handle)) {
      yield* reading.push(chunk);
      offset += chunk.length;
      if (offset < status.size) options.onProgress?.(offset / status.size);
    }
    options.onProgress?.(1);
    yield* reading.finish();
  } finally {
    await handle.close();
  }
}

function asFailure(error: unknown, file: string | undefined): unknown {
  const name = inputName(file);
  if (error instanceof UnreadableInput) {
    return new Failure(`${isStandardInput(file) ? "Standard input" : name} ${error.problem}.`);
  }
  return errorCode(error) ? new Failure(`Cannot read ${name}: ${systemCause(error)}.`) : error;
}

/** Opens a transcript, and resolves once its format is known. Input that cannot be read gives a `Failure`. */
export async function openInput(options: InputOptions): Promise<Input> {
  const { file, signal } = options;
  let detected: string | undefined;
  const readOptions: FileOptions = {
    ...options,
    format: options.format === undefined ? undefined : chosenFormat(options.format),
    onFormat: (name) => {
      detected ??= name;
    },
  };

  async function* read(): Batches {
    try {
      const batches = isStandardInput(file)
        ? readPipe(Bun.stdin.stream(), readOptions)
        : readPath(file, readOptions, options.follow ?? false);
      for await (const batch of withTurns(batches)) {
        if (signal?.aborted) return;
        yield batch;
      }
    } catch (error) {
      throw asFailure(error, file);
    }
  }

  const rest = read();
  let first: SessionEvent[] = [];
  while (detected === undefined) {
    const next = await rest.next();
    if (next.done) throw signal?.reason;
    first = next.value;
  }

  async function* batches(): Batches {
    try {
      if (first.length > 0) yield first;
      for await (const batch of rest) if (batch.length > 0) yield batch;
    } finally {
      await rest.return(undefined);
    }
  }
  return { format: detected, batches: batches() };
}
