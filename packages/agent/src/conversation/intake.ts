import type { Call, SessionEvent } from "#model";
import { isFinished, outcomeOf, parseEvent } from "#model";
import { asFields, asText, oneLine, plainJson } from "#text";
import type { Log } from "./log";
import type { Requests } from "./requests";

const isInJob = ({ parent }: Call): boolean =>
  parent !== undefined && (outcomeOf(parent) === "started" || isInJob(parent));

const quoted = (value: unknown): string => `"${oneLine(asText(value).slice(0, 40))}"`;

/** What is wrong with an event, where it or its status had to be ignored. */
function mistakeIn(given: unknown, parsed: SessionEvent | undefined): string | undefined {
  const { type, status } = asFields(given);
  if (!parsed && type === undefined) return "Ignored an event that has no type.";
  if (!parsed) return `Ignored an event of the unknown type ${quoted(type)}.`;
  if (parsed.type !== "tool" || parsed.status || status === undefined) return undefined;
  return `Ignored the status ${quoted(status)}: use pending, running, completed or error.`;
}

/** Checks what an agent yields, and puts it in the log. */
export class Intake {
  /** A reply goes on until a call comes between. */
  #replies = 0;
  readonly #mistakes = new Set<string>();

  constructor(
    private readonly log: Log,
    private readonly requests: Requests,
  ) {}

  /** Gives the event as it was logged. */
  take(given: SessionEvent | string): SessionEvent | undefined {
    const { log, requests } = this;
    const parsed =
      typeof given === "string"
        ? ({ type: "text", id: `reply-${this.#replies}`, text: given } as const)
        : parseEvent(given);
    this.#warnOnce(mistakeIn(given, parsed));
    if (!parsed || parsed.type === "end" || parsed.type === "clear") return undefined;
    const event = log.ids.apply(parsed);
    if (event.type === "tool" && !log.state.call(event.id)) this.#replies += 1;
    if (event.type === "tool") event.result = plainJson(event.result);
    // A change of status would take the request off the screen, with the agent still waiting.
    if (event.type === "tool" && event.status === "running" && requests.awaits(event.id))
      event.status = undefined;
    if (event.type !== "history") this.#denyRefused("id" in event ? event.id : undefined);
    log.dispatch(event);
    return event;
  }

  /** Ends the calls that a turn has left open. */
  endTurn(reason: "cancelled" | "unfinished"): void {
    this.#denyRefused();
    for (const { id } of [...this.log.state.open].filter((call) => !isInJob(call)))
      this.log.dispatch({ type: "tool", id, status: "error", reason });
  }

  #warnOnce(mistake: string | undefined): void {
    if (mistake === undefined || this.#mistakes.has(mistake)) return;
    this.#mistakes.add(mistake);
    this.log.notify("warning", mistake);
  }

  /** An agent need not report a call that was refused. Once it has gone on to something else, that call is over. */
  #denyRefused(except?: string): void {
    for (const id of this.requests.refused) {
      if (id === except) continue;
      this.requests.refused.delete(id);
      if (!isFinished(this.log.state.call(id)?.status ?? "error"))
        this.log.dispatch({ type: "tool", id, status: "error", reason: "denied" });
    }
  }
}
