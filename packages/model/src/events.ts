import type { ErrorReason, Fields, ToolStatus } from "./state";

/** The version of the event format that this release writes. */
export const EVENT_VERSION = 1;

export type Role = "user" | "assistant" | "reasoning";

export type PermissionOption = {
  id: string;
  label: string;
  kind: "allow_once" | "allow_always" | "reject_once" | "reject_always";
  /** What picking it covers, where that is more than this one call. */
  detail?: string;
};

export const DEFAULT_OPTIONS: readonly PermissionOption[] = [
  { id: "once", label: "Allow", kind: "allow_once" },
  { id: "reject", label: "Reject", kind: "reject_once" },
];

/** The answer to a request that was turned down without picking any of its options. */
export const NO_OPTION = "cancelled";

/** Ends a request that the agent took back. Its call may have been allowed some other way. */
export const WITHDRAWN = "withdrawn";

/** The answer that turns a request down this once. */
export const rejectionAmong = (options: readonly PermissionOption[]): string =>
  options.find(({ kind }) => kind === "reject_once")?.id ?? NO_OPTION;

/** `input` counts every prompt token, and `cached` is the part of it that came from a cache. `cost` is in US dollars. */
export type Usage = { input?: number; output?: number; cached?: number; cost?: number };

export type ToolEvent = {
  type: "tool";
  id: string;
  /** The name that picks a built-in renderer, such as `bash`. */
  tool?: string;
  /** The agent's own name for the tool, where it differs. */
  name?: string;
  status?: ToolStatus;
  input?: Fields;
  title?: string;
  metadata?: Fields;
  /** The whole output so far. It replaces what `output` events have sent. */
  output?: string;
  /** What the tool returned: any JSON value. It replaces an earlier one. */
  result?: unknown;
  error?: string;
  reason?: ErrorReason;
  /** The id of the task that made this call. */
  parent?: string;
  at?: number;
};

/** A file that the model made: its base64 `data`, or else where it is. */
export type FileEvent = {
  type: "file";
  mime?: string;
  data?: string;
  url?: string;
  name?: string;
  at?: number;
};

/** A page or a document that the model's answer rests on. */
export type SourceEvent = { type: "source"; url?: string; title?: string; at?: number };

export type SessionEvent =
  | {
      type: "session";
      version?: number;
      title?: string;
      agent?: string;
      model?: string;
      mode?: string;
      cwd?: string;
      at?: number;
    }
  | { type: "text"; id?: string; role?: Role; text: string; at?: number }
  /** Takes back the reply or the reasoning whose `text` events had this id. */
  | { type: "retract"; id: string; at?: number }
  | ToolEvent
  | FileEvent
  | SourceEvent
  /** More of a pending call's arguments, as a piece of JSON text. */
  | { type: "input"; id: string; text: string; at?: number }
  | { type: "output"; id: string; text: string; at?: number }
  | { type: "progress"; id: string; done: number; total?: number; at?: number }
  /** Asks for approval of the call `id`. With `answer`, an option's id, it ends the wait. */
  | {
      type: "permission";
      id: string;
      title?: string;
      options?: PermissionOption[];
      answer?: string;
      at?: number;
    }
  /** Adds to the session's usage. With `total`, the fields given replace the sums so far. */
  | ({ type: "usage"; total?: boolean; at?: number } & Usage)
  /** How full the model's context is, in tokens. */
  | { type: "context"; used?: number; size?: number; at?: number }
  /** What an agent needs to go on after a restart. It is recorded and never drawn. */
  | { type: "history"; data: unknown; at?: number }
  /** With `rewinds`, that many of the newest prompts were taken back, with their turns. */
  | {
      type: "notice";
      level?: "info" | "warning" | "error";
      text: string;
      rewinds?: number;
      /** True for one that came once the newest turn was over, as a slash command's does. */
      afterTurn?: boolean;
      at?: number;
    }
  /** The user cleared the conversation. A resume goes on from after the last of these. */
  | { type: "clear"; at?: number }
  | { type: "end"; at?: number };
