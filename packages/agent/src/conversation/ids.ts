import type { SessionEvent, SessionState, ToolEvent } from "#model";
import { isFinished, outcomeOf } from "#model";

/**
 * Gives an agent's events ids that no earlier call or message has. Many agents count from one in each turn, and the
 * session would take the new call for the old.
 */
export class TurnIds {
  readonly #calls = new Map<string, string>();
  /** How many entries the session had when the turn began. */
  #before = 0;

  /** `retired` holds the ids from before a `clear`, which the session has forgotten and its recording has not. */
  constructor(
    private readonly state: SessionState,
    private readonly retired: ReadonlySet<string>,
  ) {}

  beginTurn(): void {
    this.#before = this.state.entries.length;
  }

  of(id: string): string {
    return this.#unretired(this.#calls.get(id) ?? id);
  }

  /** The id that the agent is to use for a call of its own making. */
  fresh(stem: string): string {
    let count = this.state.entries.length;
    while (this.state.call(`${stem}-${count}`) || this.retired.has(`${stem}-${count}`)) count += 1;
    return `${stem}-${count}`;
  }

  /** For an event of the agent's. */
  apply(event: SessionEvent): SessionEvent {
    if ((event.type === "text" || event.type === "retract") && event.id !== undefined)
      return this.adopt({ ...event, id: `${this.#before}/${event.id}` });
    if (event.type === "tool" && this.#isAnotherCall(event))
      this.#calls.set(event.id, this.fresh(event.id));
    return this.adopt(event);
  }

  /** For an event of a recording, whose ids are already apart from each other. */
  adopt(event: SessionEvent): SessionEvent {
    if (!("id" in event) || event.id === undefined) return event;
    const id = this.of(event.id);
    if (event.type === "tool" && event.parent !== undefined)
      return { ...event, id, parent: this.of(event.parent) };
    return { ...event, id };
  }

  #unretired(id: string): string {
    return this.retired.has(id) ? this.#unretired(`${id}~${this.retired.size}`) : id;
  }

  /** Whether an event that has the id of a finished call is about a new one. */
  #isAnotherCall({ id, tool, status, input }: ToolEvent): boolean {
    const known = this.state.call(this.of(id));
    if (!known || !isFinished(known.status) || tool === undefined) return false;
    const isOfThisTurn = known.index >= this.#before;
    if (status === undefined) return input !== undefined && !isOfThisTurn;
    const isLateResult = isFinished(status) && (isOfThisTurn || outcomeOf(known) === "unfinished");
    return !isLateResult;
  }
}
