import type { SessionEvent, ToolEvent } from "#model";
import { asText, isFinished } from "#model";

/** An open call's output: as the recording has it, and as it is where that differs. */
type Output = { written: string; withheld?: string; spent: number };

const apartFromOutput = (event: ToolEvent): string =>
  asText({ ...event, output: undefined, at: undefined });

/** A call's whole outputs may take this many characters, beyond `ALLOWED_COPIES` of the newest. */
const ALLOWANCE = 64 * 1024;
const ALLOWED_COPIES = 3;

/**
 * Keeps a recording in step with the output of a call that sends all of it each time. Output that only grew is written
 * as what was added. Other output is written while it stays within an allowance, and the last always is.
 */
export class Snapshots {
  readonly #open = new Map<string, Output>();
  /** All else that the newest `tool` event said. One that says the same again is left out. */
  #lastSaid = "";

  /** The events to write in place of this one. */
  shorten(event: SessionEvent): SessionEvent[] {
    if (event.type === "tool") return this.#tool(event);
    if (event.type === "output") return [...this.#release(event.id), event];
    if (event.type !== "end" && event.type !== "clear") return [event];
    return [...[...this.#open.keys()].flatMap((id) => this.#release(id)), event];
  }

  #release(id: string): ToolEvent[] {
    const output = this.#open.get(id)?.withheld;
    this.#open.delete(id);
    return output === undefined ? [] : [{ type: "tool", id, output }];
  }

  #tool(event: ToolEvent): SessionEvent[] {
    const { id, output, status, at } = event;
    const saidBefore = this.#lastSaid;
    this.#lastSaid = "";
    if (status && isFinished(status)) return [...this.#release(id), event];
    if (!output) return [event];
    this.#lastSaid = apartFromOutput(event);
    const known = this.#open.get(id);
    if (!known) {
      if (status === "running") this.#open.set(id, { written: output, spent: output.length });
      return [event];
    }
    const rest = this.#lastSaid === saidBefore ? [] : [{ ...event, output: undefined }];
    const { written, spent } = known;
    if (output.startsWith(written)) {
      this.#open.set(id, { written: output, spent });
      const text = output.slice(written.length);
      return text ? [...rest, { type: "output", id, text, at }] : rest;
    }
    if (spent > ALLOWANCE + ALLOWED_COPIES * output.length) {
      known.withheld = output;
      return rest;
    }
    this.#open.set(id, { written: output, spent: spent + output.length });
    return [event];
  }
}
