import type { Fields, SessionEvent } from "#model";
import { formatNamed } from "#sources/internal";
import { asFields, asNumber, isFields } from "#text";
import type { Relay } from "../relay";
import type { AgentProcess } from "./agent-process";
import type { OwnTurns } from "./own-turns";
import type { AgentSettings } from "./settings";

/** Turns the messages to and from an agent into the events of its session. */
export class Narrator {
  /** Whether the agent's updates are kept off the screen, until the next prompt. */
  isMuted = false;
  readonly #reader = formatNamed("acp").create();

  constructor(
    private readonly agent: AgentProcess,
    private readonly relay: Relay,
    private readonly settings: AgentSettings,
    private readonly ownTurns: OwnTurns,
  ) {}

  /** Shows a message, and gives the events that it made. */
  show(message: Fields): SessionEvent[] {
    const update = asFields(asFields(message.params).update);
    this.ownTurns.take(message);
    const isPrompt = message.method === "session/prompt";
    // Some agents go on replaying a session after they have said that it is loaded.
    this.isMuted &&= !isPrompt;
    const events =
      this.isMuted && message.method === "session/update" ? [] : this.#reader.push(message);
    // The turn loop shows the prompt, the requests and a failed turn itself.
    const isOwn = (event: SessionEvent): boolean =>
      event.type !== "permission" && !isPrompt && !(event.type === "notice" && message.error);
    this.relay.push(events.filter(isOwn));
    if (events.some(({ type }) => type === "tool")) this.agent.noteActivity();
    if (update.sessionUpdate === "usage_update")
      this.relay.push([
        { type: "context", used: asNumber(update.used), size: asNumber(update.size) },
      ]);
    if (this.settings.read(isFields(message.result) ? message.result : update)) {
      this.relay.push([this.settings.event]);
      this.relay.link?.setCommands(this.settings.commands);
    }
    return events;
  }
}
