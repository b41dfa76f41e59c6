import type { Fields, SessionEvent } from "#model";
import { asFields } from "#text";

/** How a call went, as far as its framework tells. */
export type Ending =
  | { kind: "returned"; value: unknown }
  /** It is over, and the value may as well stand for an error. */
  | { kind: "unknown"; value?: unknown }
  | { kind: "failed"; error: string }
  | { kind: "denied" | "cancelled" };

type Written = { toolName: string; input?: unknown; parent?: string; ending?: Ending["kind"] };

type PartReader = { push(part: Fields): Iterable<SessionEvent> };

/** Whether a tool's result says by itself that all went well. */
function claimsSuccess(value: unknown): boolean {
  const { success, ok, isError, exitCode, exit_code } = asFields(value);
  return (success ?? ok) === true || isError === false || (exitCode ?? exit_code) === 0;
}

/**
 * Writes a framework's turn as events. It goes through the reader of the AI SDK's parts, so that a tool's name and
 * result pick the same look with each connector.
 */
export class TurnWriter {
  readonly #calls = new Map<string, Written>();

  private constructor(private readonly reader: PartReader) {}

  static async create(): Promise<TurnWriter> {
    const { formatNamed } = await import("#sources/internal");
    return new TurnWriter(formatNamed("ai-sdk").create());
  }

  has(id: string): boolean {
    return this.#calls.has(id);
  }

  isOpen(id: string): boolean {
    return this.has(id) && this.endingOf(id) === undefined;
  }

  endingOf(id: string): Ending["kind"] | undefined {
    return this.#calls.get(id)?.ending;
  }

  /** Texts with the same `key` are one message, until something comes between. */
  say(kind: "text" | "reasoning", text: string, key?: unknown): SessionEvent[] {
    return [...this.reader.push({ type: `${kind}-delta`, text, id: key })];
  }

  /** Lists a call whose arguments are yet to come. */
  announce(id: string, toolName: string, parent?: string): SessionEvent[] {
    this.#calls.set(id, { toolName, parent });
    return this.#write(id, { type: "tool-input-start" });
  }

  /** More of a call's arguments, as JSON text. */
  addInput(id: string, delta: string): SessionEvent[] {
    return this.#write(id, { type: "tool-input-delta", delta });
  }

  /** Lists a call whose arguments are whole. */
  start(id: string, toolName: string, input: unknown, parent?: string): SessionEvent[] {
    this.#calls.set(id, { toolName, input, parent });
    return this.#write(id, { type: "tool-call" });
  }

  /** The same, for a call that does not run yet. */
  queue(id: string, toolName: string, input: unknown): SessionEvent[] {
    return this.start(id, toolName, input).map((event) =>
      event.type === "tool" ? { ...event, status: "pending" } : event,
    );
  }

  end(id: string, ending: Ending): SessionEvent[] {
    const call = this.#calls.get(id);
    if (!call) return [];
    call.ending = ending.kind;
    if (ending.kind === "failed")
      return this.#write(id, { type: "tool-error", error: ending.error });
    if (ending.kind !== "returned" && ending.kind !== "unknown")
      return [{ type: "tool", id, status: "error", reason: ending.kind }];
    const events = this.#write(id, { type: "tool-result", output: ending.value });
    if (ending.kind === "returned" || claimsSuccess(ending.value)) return events;
    return events.map((event) =>
      event.type === "tool" && event.status === "completed"
        ? { ...event, metadata: { ...event.metadata, unverified: true } }
        : event,
    );
  }

  #write(id: string, part: Fields): SessionEvent[] {
    const { toolName, input, parent } = this.#calls.get(id) ?? {};
    const events = [...this.reader.push({ ...part, toolCallId: id, toolName, input })];
    if (parent === undefined) return events;
    return events.map((event) => (event.type === "tool" ? { parent, ...event } : event));
  }
}
