import type { Call, Entry, SessionEvent, SessionState, Turn } from "#model";

function callEvents(call: Call): SessionEvent[] {
  const { id, tool, name, state, progress, permission } = call;
  const named = { type: "tool", id, tool, name, parent: call.parent?.id } as const;
  const events: SessionEvent[] = [];
  if (state.status === "pending") {
    events.push({ ...named, status: "pending", input: state.input });
    if (state.raw) events.push({ type: "input", id, text: state.raw });
  } else {
    const { time, ...fields } = state;
    const at = time && "end" in time ? time.end : time?.start;
    if (time) events.push({ ...named, status: "running", input: state.input, at: time.start });
    events.push({ ...named, ...fields, at });
  }
  if (progress) events.push({ type: "progress", id, ...progress });
  if (permission) events.push({ type: "permission", id, ...permission });
  return events;
}

function entryEvents(entry: Entry): SessionEvent[] {
  if (entry.kind === "call") return callEvents(entry);
  if (entry.kind === "notice") return [{ type: "notice", level: entry.level, text: entry.text }];
  return [{ type: "text", id: String(entry.index), role: entry.role, text: entry.text }];
}

/** An event that adds nothing to its entry, and only says that the turn was going on at this time. */
function stamp(entry: Entry | undefined, at: number | undefined): SessionEvent[] {
  if (at === undefined || entry === undefined || entry.kind === "notice") return [];
  if (entry.kind === "call") return [{ type: "tool", id: entry.id, at }];
  return [{ type: "text", id: String(entry.index), text: "", at }];
}

function turnEvents({ entries }: SessionState, turn: Turn): SessionEvent[] {
  const own = entries.slice(turn.start, turn.end);
  const timed = turn.prompt ?? own.find(({ kind }) => kind !== "notice");
  return [
    ...own.flatMap((entry) => [
      ...entryEvents(entry),
      ...(entry === timed ? stamp(entry, turn.time?.start) : []),
    ]),
    ...stamp(timed, turn.time?.end),
    { type: "usage", ...turn.usage },
  ];
}

/** Events that come to this state. Each text and each result comes in one piece. */
export function eventsOf(state: SessionState): SessionEvent[] {
  const { title, agent, model, mode, cwd, time } = state;
  return [
    { type: "session", title, agent, model, mode, cwd, at: time?.start },
    ...state.turns.flatMap((turn) => turnEvents(state, turn)),
    { type: "context", ...state.context, at: time?.end },
    ...(state.ended ? [{ type: "end" } as const] : []),
  ];
}
