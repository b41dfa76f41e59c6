import type { Database } from "bun:sqlite";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Fields } from "#model";
import { Failure } from "#system";
import { asFields, asText, oneLine, parseJson } from "#text";

export type StoredSession = { id: string; title: string; directory: string; modified: number };

type Row = { id: string; owner: string; data: string };

const BUSY_MILLISECONDS = 2000;
const READ_ONLY = 0x01;
const TAKES_URI = 0x40;

/** The file and the session of an address such as `opencode.db#ses_1`. Undefined for any other path. */
export function storeAddress(address: string): { file: string; id?: string } | undefined {
  // A store may have any name, and then only the id of a session tells that it is one.
  const [, file, id] = /^(.*\.db|.*(?=#ses_))(?:#([\w-]+))?$/s.exec(address) ?? [];
  return file !== undefined && existsSync(file) && (id === undefined || !existsSync(address))
    ? { file, id }
    : undefined;
}

/** Runs queries on one snapshot of opencode's SQLite store, which may be in use. Nothing is written, not even beside it. */
export async function readingStore<Result>(
  file: string,
  read: (database: Database) => Result,
): Promise<Result> {
  const { Database } = await import("bun:sqlite");
  // With no write-ahead log, nobody has the store open, and a plain reader would create the log's files.
  const query = existsSync(`${file}-wal`) ? "" : "?immutable=1";
  try {
    using database = new Database(`${pathToFileURL(file).href}${query}`, READ_ONLY | TAKES_URI);
    database.run(`PRAGMA busy_timeout = ${BUSY_MILLISECONDS}`);
    return database.transaction(() => read(database))();
  } catch (error) {
    throw new Failure(
      `Cannot read ${oneLine(file)} as opencode's store: ${oneLine(asText(error))}.`,
    );
  }
}

/** The user's own sessions, newest first. A subagent's has a parent. */
export const storedSessions = (database: Database): StoredSession[] =>
  database
    .query<StoredSession, []>(
      "SELECT id, title, directory, time_updated AS modified FROM session WHERE parent_id IS NULL ORDER BY time_updated DESC",
    )
    .all();

export const storedBytes = (database: Database, id: string): number =>
  database
    .query<{ bytes: number }, [string]>(
      "SELECT total(octet_length(data)) AS bytes FROM part WHERE session_id = ?",
    )
    .get(id)?.bytes ?? 0;

/** A session's newest messages, in the shape of `opencode export`, and when it or a subagent of it last changed. */
export function storedEnd(database: Database, id: string): { record: Fields; modified: number } {
  const rows = (query: string, key: string): Fields[] =>
    database
      .query<Row, [string]>(query)
      .all(key)
      .map((row) => ({ ...asFields(parseJson(row.data)), id: row.id }));
  const messages = rows(
    "SELECT id, data FROM message WHERE session_id = ? ORDER BY time_created DESC, id DESC LIMIT 2",
    id,
  )
    .reverse()
    .map((info) => ({
      info,
      parts: rows(
        "SELECT id, data FROM part WHERE message_id = ? ORDER BY time_created, id",
        asText(info.id),
      ),
    }));
  const newest = database
    .query<{ time: number | null }, [string]>(
      "SELECT max(time_updated) AS time FROM part WHERE session_id IN (SELECT id FROM session WHERE id = ?1 OR parent_id = ?1)",
    )
    .get(id);
  return { record: { info: {}, messages }, modified: newest?.time ?? 0 };
}

/** One session and its subagents' sessions. Each read fetches only the rows that have changed since the last. */
export class StoredDocument {
  /** By session, then by id, in the order of the ids, which is that of their creation. */
  #messages = new Map<string, Map<string, { info: Fields; parts: Map<string, Fields> }>>();
  #texts = new Map<string, string>();
  #since = 0;
  #title?: string;

  constructor(private readonly id: string) {}

  /** The session in the shape of `opencode export`. Undefined where nothing has changed. */
  read(database: Database): Fields | undefined {
    const info = database
      .query<Fields, [string]>("SELECT title, directory FROM session WHERE id = ?")
      .get(this.id);
    if (!info) throw new Error(`it has no session ${this.id}`);
    const family = database
      .query<{ id: string }, [string]>(
        `WITH RECURSIVE family(id) AS (SELECT ? UNION SELECT session.id FROM session JOIN family ON parent_id = family.id)
         SELECT id FROM family`,
      )
      .all(this.id);
    const since = this.#since;
    let hasChanged = asText(info.title) !== this.#title;
    this.#title = asText(info.title);
    const changed = (table: string, owner: string, session: string): (Row & { fields: Fields })[] =>
      database
        .query<Row & { time: number }, [string, number]>(
          `SELECT id, ${owner} AS owner, data, time_updated AS time FROM ${table}
           WHERE session_id = ? AND time_updated >= ? ORDER BY time_created, id`,
        )
        .all(session, since)
        .flatMap((row) => {
          // A row can be stamped a little before it is committed.
          this.#since = Math.max(this.#since, row.time - BUSY_MILLISECONDS * 5);
          if (this.#texts.get(row.id) === row.data) return [];
          this.#texts.set(row.id, row.data);
          hasChanged = true;
          return { ...row, fields: { ...asFields(parseJson(row.data)), id: row.id } };
        });
    for (const { id: session } of family) {
      const messages = this.#messages.get(session) ?? new Map();
      this.#messages.set(session, messages);
      for (const { id, fields } of changed("message", "session_id", session))
        messages.set(id, { info: fields, parts: messages.get(id)?.parts ?? new Map() });
      for (const { id, owner, fields } of changed("part", "message_id", session))
        messages.get(owner)?.parts.set(id, fields);
    }
    if (!hasChanged) return undefined;
    const lists = [...this.#messages].map(
      ([session, messages]) =>
        [
          session,
          [...messages.values()].map((message) => ({
            ...message,
            parts: [...message.parts.values()],
          })),
        ] as const,
    );
    const { [this.id]: messages, ...children } = Object.fromEntries(lists);
    return { info, messages, children };
  }
}
