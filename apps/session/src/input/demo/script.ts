import type { Fields, Role, SessionEvent, ToolEvent } from "#model";

type Result = Pick<ToolEvent, "output" | "metadata" | "error">;

export type ScriptedCall = {
  readonly id: string;
  print(text: string, after: number): void;
  finish(after: number, result?: Result): void;
};

/** A fixed start, so that the demo prints the same events every time. */
const START = Date.UTC(2026, 0, 15, 9, 30);
/** Stretches every wait, so that each motion can be seen. */
const PACE = 1.35;

/** Writes a session step by step, keeping its time. */
export class DemoScript {
  readonly events: SessionEvent[] = [];
  #at = START;
  #count = 0;

  emit(event: SessionEvent, after = 0): void {
    this.#at += Math.round(after * PACE);
    this.events.push({ ...event, at: this.#at });
  }

  /** A prompt comes whole, and a reply a few words at a time. */
  say(role: Role, text: string, after = 500): void {
    const id = `text-${++this.#count}`;
    const pieces = role === "user" ? [text] : (text.match(/(?:\S+\s*){1,3}/g) ?? []);
    for (const [index, piece] of pieces.entries())
      this.emit({ type: "text", id, role, text: piece }, index === 0 ? after : 90);
  }

  /** With `typing`, the arguments stream in for that many milliseconds. */
  start(
    tool: string,
    input: Fields,
    options: { parent?: ScriptedCall; typing?: number; after?: number } = {},
  ): ScriptedCall {
    const id = `call-${++this.#count}`;
    this.emit(
      { type: "tool", id, tool, status: "pending", parent: options.parent?.id },
      options.after ?? 200,
    );
    const pieces = options.typing ? (JSON.stringify(input).match(/.{1,24}/g) ?? []) : [];
    for (const text of pieces)
      this.emit({ type: "input", id, text }, Math.round((options.typing ?? 0) / pieces.length));
    this.emit(
      { type: "tool", id, status: "running", input },
      options.typing ? 50 : (options.after ?? 350),
    );
    return {
      id,
      print: (text, after) => this.emit({ type: "output", id, text }, after),
      finish: (after, result = {}) =>
        this.emit(
          { type: "tool", id, status: result.error ? "error" : "completed", ...result },
          after,
        ),
    };
  }
}
