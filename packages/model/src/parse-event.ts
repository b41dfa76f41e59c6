import {
  asFields,
  asId,
  asInput,
  asList,
  asNumber,
  asString,
  asText,
  isFields,
  oneOf,
} from "#text";
import type { PermissionOption, SessionEvent, ToolEvent } from "./events";
import type { Fields } from "./state";

const STATUSES = ["pending", "running", "completed", "error"] as const;
const REASONS = ["failed", "denied", "cancelled", "unfinished"] as const;
const ROLES = ["user", "assistant", "reasoning"] as const;
const LEVELS = ["info", "warning", "error"] as const;
export const OPTION_KINDS = ["allow_once", "allow_always", "reject_once", "reject_always"] as const;

const optionalText = (value: unknown): string | undefined =>
  value === null || value === undefined ? undefined : asText(value, 2);

const toolEvent = (record: Fields, id: string, at: number | undefined): ToolEvent => ({
  type: "tool",
  id,
  tool: asId(record.tool) || undefined,
  name: asId(record.name) || undefined,
  status: oneOf(STATUSES, record.status),
  input: record.input === undefined ? undefined : asInput(record.input),
  title: asString(record.title),
  metadata: isFields(record.metadata) ? record.metadata : undefined,
  output: optionalText(record.output),
  result: record.result,
  error: asString(asFields(record.error).message) ?? optionalText(record.error),
  reason: oneOf(REASONS, record.reason),
  parent: asId(record.parent),
  at,
});

const permissionOptions = (value: unknown): PermissionOption[] =>
  asList(value).flatMap((item) => {
    const option = asFields(item);
    const id = asId(option.id);
    const kind = oneOf(OPTION_KINDS, option.kind);
    return id === undefined || !kind
      ? []
      : [{ id, kind, label: asText(option.label) || id, detail: asString(option.detail) }];
  });

function eventAbout(record: Fields, id: string, at: number | undefined): SessionEvent {
  if (record.type === "tool") return toolEvent(record, id, at);
  if (record.type === "retract") return { type: "retract", id, at };
  if (record.type === "input" || record.type === "output")
    return { type: record.type, id, text: asText(record.text), at };
  if (record.type === "progress") {
    return {
      type: "progress",
      id,
      done: asNumber(record.done) ?? 0,
      total: asNumber(record.total),
      at,
    };
  }
  const options = record.options === undefined ? undefined : permissionOptions(record.options);
  return {
    type: "permission",
    id,
    title: asString(record.title),
    options,
    answer: asId(record.answer),
    at,
  };
}

const lacksId = (type: string, at: number | undefined): SessionEvent => ({
  type: "notice",
  level: "warning",
  text: `Ignored an event of type "${type}": it has no id.`,
  at,
});

/**
 * Any value as an event whose fields have their declared types. Unknown types give undefined, and unknown fields are
 * dropped. An event about a call that does not say which call becomes a warning.
 */
export function parseEvent(record: unknown): SessionEvent | undefined {
  if (!isFields(record)) return undefined;
  const at = asNumber(record.at);
  switch (record.type) {
    case "tool":
    case "input":
    case "output":
    case "progress":
    case "retract":
    case "permission": {
      const id = asId(record.id);
      return id === undefined ? lacksId(record.type, at) : eventAbout(record, id, at);
    }
    case "text":
      return {
        type: "text",
        id: asId(record.id),
        role: oneOf(ROLES, record.role),
        text: asText(record.text),
        at,
      };
    case "session":
      return {
        type: "session",
        version: asNumber(record.version),
        title: asString(record.title),
        agent: asString(record.agent),
        model: asString(record.model),
        mode: asString(record.mode),
        cwd: asString(record.cwd),
        at,
      };
    case "usage":
      return {
        type: "usage",
        input: asNumber(record.input),
        output: asNumber(record.output),
        cached: asNumber(record.cached),
        cost: asNumber(record.cost),
        total: record.total === true || undefined,
        at,
      };
    case "notice":
      return {
        type: "notice",
        level: oneOf(LEVELS, record.level),
        text: asText(record.text),
        rewinds: asNumber(record.rewinds),
        afterTurn: record.afterTurn === true || undefined,
        at,
      };
    case "file":
      return {
        type: "file",
        mime: asString(record.mime),
        data: asString(record.data),
        url: asString(record.url),
        name: asString(record.name),
        at,
      };
    case "source":
      return { type: "source", url: asString(record.url), title: asString(record.title), at };
    case "context":
      return { type: "context", used: asNumber(record.used), size: asNumber(record.size), at };
    case "history":
      return { type: "history", data: record.data, at };
    case "clear":
    case "end":
      return { type: record.type, at };
    default:
      return undefined;
  }
}
