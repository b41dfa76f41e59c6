import type { Fields, Role, SessionEvent, ToolEvent } from "#model";

type Result = Pick<ToolEvent, "output" | "metadata" | "error">;

export type ScriptedCall = {
  readonly id: string;
  print(text: string, after: number): void;
  finish(after: number, result?: Result): void;
};

/** A fixed start, so that the demo prints the same events every time. */
const START = Date.UTC(2026, 0, 15, 9, 30);
/** A model writes about three words in this many milliseconds. */
const WRITING_STEP = 110;

type StartOptions = {
  /** The wait before the call. Default: none, as for one of several that the model asked for at once. */
  after?: number;
  /** Its arguments stream in for this many milliseconds. */
  typing?: number;
  /** It waits for approval for this many milliseconds. */
  asking?: number;
};

/** Writes a session step by step, keeping its time. */
export class DemoScript {
  readonly events: SessionEvent[] = [];
  #at = START;
  #count = 0;

  emit(event: SessionEvent, after = 0): void {
    this.#at += after;
    this.events.push({ ...event, at: this.#at });
  }

  /** A prompt comes whole, and a reply a few words at a time. */
  say(role: Role, text: string, after = 500): void {
    const id = `text-${++this.#count}`;
    const pieces = role === "user" ? [text] : (text.match(/(?:\S+\s*){1,3}/g) ?? []);
    for (const [index, piece] of pieces.entries())
      this.emit({ type: "text", id, role, text: piece }, index === 0 ? after : WRITING_STEP);
  }

  start(tool: string, input: Fields, { after, typing, asking }: StartOptions = {}): ScriptedCall {
    const id = `call-${++this.#count}`;
    this.emit(
      { type: "tool", id, tool, status: "pending", input: typing ? undefined : input },
      after,
    );
    if (typing) {
      const pieces = JSON.stringify(input).match(/.{1,24}/g) ?? [];
      for (const text of pieces)
        this.emit({ type: "input", id, text }, Math.round(typing / pieces.length));
    }
    if (asking) {
      this.emit({ type: "permission", id });
      this.emit({ type: "permission", id, answer: "once" }, asking);
    }
    this.emit({ type: "tool", id, status: "running", input });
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
