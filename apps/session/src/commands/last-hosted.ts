import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hostedFolder } from "../input/board/hosted-note";

/** The id of the session that was last hosted in this folder with this command, for an agent that lists none itself. */
export function lastHosted(command: readonly string[]): {
  read(): string | undefined;
  write(id: string): void;
} {
  const key = createHash("sha256").update(JSON.stringify([process.cwd(), command]));
  const file = join(hostedFolder(), "../last", key.digest("hex").slice(0, 32));
  return {
    read: () => (existsSync(file) && readFileSync(file, "utf8")) || undefined,
    write(id) {
      try {
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, id);
      } catch {
        // A home that cannot be written to must not stop the turn. `--last` then says that it found no session.
      }
    },
  };
}
