import type { Fields, Role } from "#model";
import { asFields, asNumber, asString, asText, isFields } from "#text";
import type { Emit, PassOver, Reader } from "../shared";
import { asRecords, defineFormat, errorText, notice, typeNames } from "../shared";
import { emitToolPart, stepUsage } from "./parts";

/** Scrubbed files repeat ids, so each use of one gets a number. That stays the same from one snapshot to the next. */
function createKeys(): (id: unknown) => string {
  const uses = new Map<string, number>();
  return (given) => {
    const id = asText(given);
    const use = (uses.get(id) ?? 0) + 1;
    uses.set(id, use);
    return `${id}#${use}`;
  };
}

const partsOf = (message: Fields): Fields[] =>
  message.type === "user"
    ? [{ type: "text", text: message.text }]
    : asRecords(message.parts ?? message.content);

const QUIET_PARTS = typeNames(
  "step-start step-finish snapshot patch file agent subtask retry compaction",
);

function reader(emit: Emit, passOver: PassOver): Reader {
  /** What earlier snapshots sent for each key: a text, or a call's status. */
  const sent = new Map<string, string>();

  function say(id: string, role: Role, text: string, at: number | undefined): void {
    const before = sent.get(id) ?? "";
    if (text.length <= before.length) return;
    sent.set(id, text);
    emit({ type: "text", id, role, text: text.slice(before.length), at });
  }

  /** `children` has the messages of subagents by session id. Only opencode's own store gives those. */
  function readCall(id: string, part: Fields, children: Fields, parent?: string): void {
    const state = asFields(part.state);
    const status = asText(state.status);
    if (sent.get(id) !== status || (status !== "completed" && status !== "error"))
      emitToolPart(emit, id, part, parent);
    sent.set(id, status);
    const child = asText(asFields(state.metadata).sessionId);
    if (!child || !Object.hasOwn(children, child)) return;
    const { [child]: messages, ...others } = children;
    for (const inner of asRecords(messages).flatMap(partsOf)) {
      if (inner.type === "tool") readCall(asText(inner.id), inner, others, id);
    }
  }

  function readPart(
    id: string,
    part: Fields,
    role: "user" | "assistant",
    at: number | undefined,
  ): void {
    if (part.type !== "text" && part.type !== "reasoning") {
      if (!sent.has(id)) passOver(part.type, QUIET_PARTS, "part");
      sent.set(id, "");
    } else if (!part.synthetic) {
      const start = asNumber(asFields(part.time).start) ?? at;
      say(id, part.type === "text" ? role : "reasoning", asText(part.text).trim(), start);
    }
  }

  function readError(id: string, error: unknown, at: number | undefined): void {
    if (sent.has(id)) return;
    sent.set(id, "");
    const level = asFields(error).name === "MessageAbortedError" ? "warning" : "error";
    emit(notice(level, errorText(error), at));
  }

  return (record) => {
    if (!Array.isArray(record.messages)) return;
    const session = asFields(record.info);
    const cwd = asString(session.directory ?? asFields(session.location).directory);
    emit({ type: "session", agent: "opencode", title: asString(session.title), cwd });
    const keyOf = createKeys();
    const usage = { input: 0, output: 0, cached: 0, cost: 0 };
    let model: string | undefined;
    for (const message of asRecords(record.messages)) {
      const info = asFields(message.info ?? message);
      const role = info.role ?? info.type;
      if (role !== "user" && role !== "assistant") continue;
      const at = asNumber(asFields(info.time).created);
      for (const part of partsOf(message)) {
        const id = keyOf(part.id ?? info.id);
        if (part.type === "tool") readCall(id, part, asFields(record.children));
        else readPart(id, part, role, at);
      }
      if (info.error) readError(keyOf(`error:${asText(info.id)}`), info.error, at);
      model = asString(info.modelID ?? asFields(info.model).id) ?? model;
      const spent = stepUsage(info);
      for (const field of ["input", "output", "cached", "cost"] as const)
        usage[field] += spent[field];
      // Sent as it grows, so that each turn gets its own share.
      const key = keyOf(`usage:${asText(info.id)}`);
      if (role === "assistant" && sent.get(key) !== asText(usage))
        emit({ type: "usage", total: true, ...usage });
      sent.set(key, asText(usage));
    }
    emit({ type: "session", model });
    emit({ type: "usage", total: true, ...usage });
  };
}

function endsTurn({ messages }: Fields): boolean {
  const { role, finish, error, time } = asFields(asRecords(messages).at(-1)?.info);
  return (
    role !== "user" &&
    (error !== undefined ||
      (asFields(time).completed !== undefined && finish !== "tool-calls") ||
      role === undefined)
  );
}

/** `opencode export`. One record is the whole document, and a newer snapshot adds only what has changed. */
export const opencodeExport = defineFormat({
  name: "opencode-export",
  saved: {
    agent: "opencode",
    home: ".local/share",
    variables: ["XDG_DATA_HOME"],
    path: "opencode/opencode.db",
    pathVariable: "OPENCODE_DB",
    depth: 0,
    endsTurn,
  },
  recognises: (record) => isFields(record.info) && Array.isArray(record.messages),
  reader,
});
