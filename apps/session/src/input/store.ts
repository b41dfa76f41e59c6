import { UnreadableInput } from "#sources";
import { opencodeExport } from "#sources/internal";
import { Changes } from "./changes";
import type { FileOptions } from "./follow";
import type { Batches } from "./reading";
import { readingStore, StoredDocument, storedSessions } from "./saved/opencode-store";

/** The events of a session in opencode's own store: the one that is named, or else the newest. */
export async function* readStore(
  { file, id }: { file: string; id?: string },
  options: FileOptions,
  isFollowing: boolean,
): Batches {
  const session = id ?? (await readingStore(file, storedSessions))[0]?.id;
  if (session === undefined) throw new UnreadableInput("holds no session");
  const document = new StoredDocument(session);
  const adapter = opencodeExport.create(options.onUnknown);
  const changes = isFollowing ? new Changes(`${file}-wal`, options.signal) : undefined;
  options.onFormat?.("opencode-store");
  try {
    do {
      const snapshot = await readingStore(file, (database) => document.read(database));
      if (snapshot) yield adapter.push(snapshot);
      options.onProgress?.(1);
      await changes?.next();
    } while (changes && !options.signal?.aborted);
  } finally {
    changes?.close();
  }
  if (!isFollowing) yield [{ type: "end" }];
}
