import type { SessionEvent, SessionState } from "#model";
import { outcomeOf } from "#model";
import { isFinished } from "#model/internal";

/**
 * Gives an agent's events ids that no earlier call or message has. Many agents count from one in each turn, and the
 * session would take the new call for the old.
 */
export class TurnIds {
  #calls = new Map<string, string>();
  /** How many entries the session had when the turn began. */
  #before = 0;

  constructor(private readonly state: SessionState) {}

  beginTurn(): void {
    this.#before = this.state.entries.length;
  }

  of(id: string): string {
    return this.#calls.get(id) ?? id;
  }

  /** The id that the agent is to use for a call of its own making. */
  fresh(stem: string): string {
    let count = this.state.entries.length;
    while (this.state.call(`${stem}-${count}`)) count += 1;
    return `${stem}-${count}`;
  }

  apply(event: SessionEvent): SessionEvent {
    if (!("id" in event) || event.id === undefined) return event;
    if (event.type === "text") return { ...event, id: `${this.#before}/${event.id}` };
    if (event.type !== "tool") return { ...event, id: this.of(event.id) };
    const known = this.state.call(this.of(event.id));
    if (known && isFinished(known.status) && event.tool !== undefined) {
      const isLateResult =
        event.status !== undefined &&
        isFinished(event.status) &&
        (known.index >= this.#before || outcomeOf(known) === "unfinished");
      const isUpdate = event.status === undefined && event.input === undefined;
      if (!isLateResult && !isUpdate && (event.status !== undefined || known.index < this.#before))
        this.#calls.set(event.id, this.fresh(event.id));
    }
    return {
      ...event,
      id: this.of(event.id),
      parent: event.parent === undefined ? undefined : this.of(event.parent),
    };
  }
}
