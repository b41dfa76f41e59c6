import type { Entry, SessionState } from "#model";
import { createSessionState } from "#model";
import type { CallInput, Registry } from "#render";
import { toText } from "#render";
import { fixedLook, plainCall } from "#render/internal";
import { cleanText } from "#text";

type PlainOptions = { cwd?: string; registry?: Registry };

/** An entry as a screen reader is to read it: the words of `--plain`, with no marks or bars. */
export function plainEntry(entry: Entry, { cwd, registry }: PlainOptions): string {
  if (entry.kind === "text" && entry.retracted !== undefined) return `${entry.role}: (taken back)`;
  if (entry.kind === "text") return `${entry.role}: ${cleanText(entry.text).trim()}`;
  if (entry.kind === "notice") return `${entry.level}: ${cleanText(entry.text).trim()}`;
  const look = fixedLook({ motion: "off" });
  const rows = plainCall({ call: entry, isCorrection: false }, { look, registry, folder: cwd });
  // Only Solid could draw the rest of such a call.
  return typeof rows === "function" ? `${entry.state.status} ${entry.name}` : toText(rows);
}

function enter(session: SessionState, call: CallInput, parent?: string): void {
  const { tool, name, state, permission, calls = [] } = call;
  const id = String(session.entries.length);
  const time: { start?: number; end?: number } = ("time" in state && state.time) || {};
  session.apply({ type: "tool", id, tool, name, parent, status: "pending", at: time.start });
  session.apply({ ...state, type: "tool", id, at: time.end ?? time.start });
  if (permission) session.apply({ type: "permission", id });
  for (const inner of calls) enter(session, inner, id);
}

/** The same for a call that belongs to no session, with the calls that it made. */
export function plainText(call: CallInput, options: PlainOptions): string {
  const session = createSessionState();
  enter(session, call);
  return session.entries.map((entry) => plainEntry(entry, options)).join("\n");
}
