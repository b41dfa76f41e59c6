import type { Fields, SessionEvent, TurnContext } from "#model";
import { asFields, asList, asText, plainJson } from "#text";
import type { Memory } from "../history/memory";
import { CAUSES, cutShort } from "../shortfall";
import type { TurnWriter } from "../turn-writer";
import { answerInterrupt, cancellationOf, hasExpired } from "./interrupts";
import { mended } from "./messages";
import type { ClientAgent } from "./run";
import { APPLIED, eventsOfRun } from "./run";
import { Transcriber } from "./transcriber";

/** What a conversation has beside its messages. Each field is kept when it changes. */
export type ThreadState = { threadId: string; state: unknown; interrupts: Fields[] };

/** The key of a `ThreadState`'s changes in `history` events. */
export const THREAD_KEY = "agUiThread";

const IS_PIECE = /_(?:CONTENT|ARGS|DELTA)$/;
const IS_REPLY = /^(?:TEXT|TOOL|REASONING|MESSAGES|SUBAGENT|RUN_FINISHED)/;

const EXPIRED = "A request expired before it had an answer, so it was cancelled.";

type Parts = {
  agent: ClientAgent;
  memory: Memory;
  writer: TurnWriter;
  thread: ThreadState;
  /** The messages that the author gave the agent. They lead each conversation, and are not recorded. */
  preamble: readonly Fields[];
};

/** One turn with an AG-UI agent: a run, and one more after each round of interrupts. */
export class AgUiTurn {
  readonly #transcriber: Transcriber;

  constructor(private readonly parts: Parts) {
    this.#transcriber = new Transcriber(parts.writer, [
      ...parts.preamble,
      ...parts.memory.messages,
    ]);
  }

  async *play(options: Fields, context: TurnContext): AsyncGenerator<SessionEvent> {
    const { agent, memory, thread, preamble } = this.parts;
    const { signal } = context;
    const waiting = thread.interrupts.map(({ toolCallId }) => toolCallId);
    agent.threadId = thread.threadId;
    agent.state = thread.state;
    agent.messages = [...preamble, ...mended(memory.messages, waiting)];
    agent.pendingInterrupts = [];
    // A thread takes no new message until all that it asked has been answered.
    let resume = thread.interrupts.map(cancellationOf);
    while (!signal.aborted) {
      const parameters = resume.length > 0 ? { ...options, resume } : options;
      const last = yield* this.#follow(parameters, signal);
      const outcome = asFields(last?.outcome).type;
      if (signal.aborted) return;
      if (last?.type === "RUN_ERROR") throw new Error(asText(last.message));
      if (!last) return yield cutShort(CAUSES.dropped);
      if (outcome === "cancelled") return yield cutShort("the server cancelled the run");
      if (outcome !== "interrupt") return;
      resume = yield* this.#answer(context);
    }
  }

  /** Shows a run, and gives the event that ended it, if any did. */
  async *#follow(
    parameters: Fields,
    signal: AbortSignal,
  ): AsyncGenerator<SessionEvent, Fields | undefined> {
    let last: Fields | undefined;
    let hasReplied = false;
    let isPiece = false;
    let thrown: { error: unknown } | undefined;
    try {
      for await (const event of eventsOfRun(this.parts.agent, parameters, signal)) {
        const type = asText(event.type);
        if (event !== APPLIED) isPiece = IS_PIECE.test(type);
        if (type === "RUN_FINISHED" || type === "RUN_ERROR") last = event;
        if (type === "RUN_STARTED") last = undefined;
        hasReplied ||= IS_REPLY.test(type);
        // A server that refuses a resume would refuse it for ever, so its interrupts are given up too.
        const isResumeOver = hasReplied || (type === "RUN_ERROR" && this.#onlyCancels(parameters));
        if (isResumeOver && !isPiece)
          yield* this.#keep("interrupts", asList(asFields(last?.outcome).interrupts).map(asFields));
        if (hasReplied && !isPiece) yield* this.#remember();
        yield* this.#transcriber.read(event);
      }
    } catch (error) {
      thrown = { error };
    }
    if (hasReplied) yield* this.#remember();
    if (thrown) throw thrown.error;
    return last;
  }

  #onlyCancels({ resume }: Fields): boolean {
    return asList(resume).every((entry) => asFields(entry).status === "cancelled");
  }

  async *#answer({ ask }: TurnContext): AsyncGenerator<SessionEvent, Fields[]> {
    const { writer, thread } = this.parts;
    const entries: Fields[] = [];
    for (const interrupt of thread.interrupts)
      entries.push(
        hasExpired(interrupt) ? cancellationOf(interrupt) : await answerInterrupt(interrupt, ask),
      );
    for (const [index, interrupt] of thread.interrupts.entries()) {
      if (!hasExpired(interrupt)) continue;
      entries[index] = cancellationOf(interrupt);
      yield* writer.end(asText(interrupt.toolCallId), { kind: "cancelled" });
      yield { type: "notice", level: "warning", text: EXPIRED };
    }
    return entries;
  }

  *#remember(): Generator<SessionEvent> {
    const { agent, memory, preamble } = this.parts;
    const messages = agent.messages.map(asFields);
    yield* memory.restate(messages.filter(({ id }) => !preamble.some((given) => given.id === id)));
    yield* this.#keep("state", plainJson(agent.state));
  }

  *#keep<Name extends keyof ThreadState>(
    name: Name,
    value: ThreadState[Name],
  ): Generator<SessionEvent> {
    const { thread, memory } = this.parts;
    if (asText(thread[name]) === asText(value)) return;
    thread[name] = value;
    yield* memory.keep({ [THREAD_KEY]: { [name]: value } });
  }
}
