// What a session is, to whoever reads it.
import type { Call } from "./call";
import type { Role, SessionEvent, Usage } from "./events";

/** A prompt and all that follows it up to the next. What comes before the first prompt belongs to the first turn. */
export interface Turn {
  /** From 1. */
  readonly number: number;
  readonly prompt?: Message;
  /** Its entries are those from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** Where the notices start that came once it had ended, such as those of a slash command. */
  readonly lateNotices?: number;
  readonly usage: Readonly<Usage>;
  readonly time?: { readonly start: number; readonly end: number };
}

export interface Message {
  readonly kind: "text";
  readonly index: number;
  readonly role: Role;
  readonly text: string;
  /** True for a prompt that the user took back. The calls of its turn did happen, so they still count. */
  readonly isRewound?: boolean;
  /** What it said before the agent took it back. Its `text` is then empty. */
  readonly retracted?: string;
}

export interface Notice {
  readonly kind: "notice";
  readonly index: number;
  readonly level: "info" | "warning" | "error";
  readonly text: string;
}

export type Entry = Call | Message | Notice;

export interface SessionState {
  readonly title?: string;
  readonly agent?: string;
  readonly model?: string;
  readonly mode?: string;
  readonly cwd?: string;
  /** How full the model's context is, in tokens. */
  readonly context: { readonly used?: number; readonly size?: number };
  /** Messages, notices and calls in order of arrival, a subagent's calls included. It only grows. */
  readonly entries: readonly Entry[];
  readonly turns: readonly Turn[];
  /** The calls that are pending or running. */
  readonly open: ReadonlySet<Call>;
  readonly usage: Readonly<Usage>;
  /** The earliest and latest `at` of any event. */
  readonly time?: { readonly start: number; readonly end: number };
  /** Whether the last event was `end`. Another turn may follow it. */
  readonly ended: boolean;
  call(id: string): Call | undefined;
  /** The reducer. It changes this state in place, and returns the entries that the event added or changed. */
  apply(event: SessionEvent): readonly Entry[];
}
