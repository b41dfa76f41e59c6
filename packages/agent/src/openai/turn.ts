import type { ApprovalAnswer, Ask, Fields, SessionEvent } from "#model";
import { asFields, asList, asNumber, asString, asText } from "#text";
import type { Memory } from "../history/memory";
import { pushedBy } from "../pushed";
import { cutShort, stoppedEarly } from "../shortfall";
import type { TurnWriter } from "../turn-writer";
import { endingOfHosted, endingOfOutput } from "./endings";
import { callIdOf, namedCallOf } from "./items";
import { ModelStream } from "./model-stream";

/** The part of a `StreamedRunResult` that is used. */
export type StreamedRun = AsyncIterable<Fields> & {
  completed: Promise<void>;
  history: Fields[];
  newItems: Fields[];
  interruptions: Fields[];
  runContext: { usage: Fields };
  toolOutputGuardrailResults: Fields[];
  state: { approve(request: Fields): void; reject(request: Fields, options: Fields): void };
};

type StartListener = (context: unknown, tool: unknown, details?: Fields) => void;

/** The part of an `Agent` that tells when one of its tools starts. A run's own stream does not. */
export type Hooks = Record<
  "on" | "off",
  (name: "agent_tool_start", listener: StartListener) => void
>;

/** The key, in `history` events, of the name of the agent that the conversation was last handed to. */
export const SPEAKER = "openAiAgent";

/** How the SDK words a response that was incomplete, or that never ended. */
const CUT_OFF = /"response\.incomplete"|did not produce a final response/;

/** What a provider lists as hosted calls, though nothing is called. */
const NO_CALL = /^mcp_(?:list_tools|approval_request|approval_response)$/;

const textOf = (parts: unknown): string =>
  asList(parts)
    .map((part) => asText(asFields(part).text ?? asFields(part).refusal))
    .join("");

function tokensOf(usage: Fields): { input: number; output: number; cached: number } {
  const cached = asList(usage.inputTokensDetails)
    .map((details) => asNumber(asFields(details).cached_tokens) ?? 0)
    .reduce((sum, count) => sum + count, 0);
  return {
    input: asNumber(usage.inputTokens) ?? 0,
    output: asNumber(usage.outputTokens) ?? 0,
    cached,
  };
}

/** One turn with the SDK: a run, and one more after each round of approvals. */
export class OpenAiTurn {
  readonly #model: ModelStream;
  readonly #seen = new Set<unknown>();
  /** Calls that were approved, and whose results go to another run: an agent's that is a tool, or the provider's. */
  readonly #elsewhere = new Set<string>();
  readonly #refused = new Set<string>();
  /** The calls that are listed and do not run yet, and those that began before they were listed. */
  readonly #queued = new Set<string>();
  readonly #early = new Set<string>();
  #counted: ReturnType<typeof tokensOf>;

  /** `agents` are all that may speak. `usage` is what the run's context has counted before this turn. */
  constructor(
    private readonly memory: Memory,
    private readonly writer: TurnWriter,
    private readonly agents: readonly Hooks[],
    usage: Fields,
  ) {
    this.#model = new ModelStream(writer);
    this.#counted = tokensOf(usage);
  }

  /** Shows a run until it ends. Gives whether it got as far as it could, and was neither cancelled nor cut off. */
  async *follow(run: StreamedRun, signal: AbortSignal): AsyncGenerator<SessionEvent, boolean> {
    const model = this.#model;
    let thrown: { error: unknown } | undefined;
    // The SDK throws away the events that are unread when it fails.
    const events = pushedBy<Fields>(async (push) => {
      const onStart: StartListener = (_context, _tool, details) =>
        push({ type: "agent_tool_start", data: details?.toolCall });
      for (const agent of this.agents) agent.on("agent_tool_start", onStart);
      try {
        for await (const event of run) push(event);
        await run.completed;
      } finally {
        for (const agent of this.agents) agent.off("agent_tool_start", onStart);
      }
    });
    try {
      for await (const event of events) yield* this.#read(event, run);
    } catch (error) {
      thrown = { error };
    }
    // A cancelled run streams nothing more, though its tools may have finished.
    for (const item of run.newItems) yield* this.#readItem(item, run);
    yield* this.#count(run);
    this.#keepUnfinishedText();
    if (signal.aborted) return false;
    if (thrown) {
      yield this.#explain(thrown.error);
      return false;
    }
    for (const id of this.#elsewhere) yield* this.writer.end(id, { kind: "unknown" });
    this.#elsewhere.clear();
    if (model.shortfall) yield cutShort(model.shortfall);
    return !model.shortfall || run.interruptions.length > 0;
  }

  /** Puts a run's requests to the user, and the answers in its state. */
  async *decide(run: StreamedRun, ask: Ask, signal: AbortSignal): AsyncGenerator<SessionEvent> {
    const answers = new Map<Fields, ApprovalAnswer>();
    for (const request of run.interruptions) {
      const call = asFields(request.rawItem);
      const id = callIdOf(call);
      const isOwn = this.writer.isOpen(id);
      if (!isOwn) yield* this.writer.queue(id, ...namedCallOf(call));
      const answer = await ask({ id, always: true, startsLater: true });
      answers.set(request, answer);
      if (answer.approved && !isOwn) this.#elsewhere.add(id);
    }
    // No call runs, and the model hears no reason, until every request has its answer.
    if (signal.aborted) return;
    for (const [request, { id, approved, reason }] of answers) {
      if (approved) {
        run.state.approve(request);
        yield { type: "tool", id, status: "running" };
      } else {
        const message = reason && `The user rejected this call, and said: ${reason}`;
        run.state.reject(request, { message });
        this.#refused.add(id);
      }
    }
  }

  /** Gives the warning for an error that only says that the turn was cut short. Any other is thrown again. */
  #explain(error: unknown): SessionEvent {
    const { name, message } = asFields(error);
    const { shortfall, failure } = this.#model;
    if (name === "MaxTurnsExceededError") return stoppedEarly("it met its step limit, maxTurns");
    if (shortfall && CUT_OFF.test(asText(message))) return cutShort(shortfall);
    throw failure ? new Error(failure, { cause: error }) : error;
  }

  *#read(event: Fields, run: StreamedRun): Generator<SessionEvent> {
    const data = asFields(event.data);
    if (event.type === "run_item_stream_event") yield* this.#readItem(asFields(event.item), run);
    if (event.type === "raw_model_stream_event") yield* this.#model.read(data);
    if (event.type === "agent_tool_start") yield* this.#readStart(callIdOf(data));
    if (data.type === "response_done") yield* this.#count(run);
  }

  /** An agent's hooks hear of its other runs too, so an unknown call is not listed. */
  *#readStart(id: string): Generator<SessionEvent> {
    if (this.#queued.delete(id)) yield { type: "tool", id, status: "running" };
    else this.#early.add(id);
  }

  *#readCall(id: string, call: Fields): Generator<SessionEvent> {
    if (this.#early.delete(id)) {
      yield* this.writer.start(id, ...namedCallOf(call));
      return;
    }
    this.#queued.add(id);
    yield* this.writer.queue(id, ...namedCallOf(call));
  }

  *#readItem(item: Fields, run: StreamedRun): Generator<SessionEvent> {
    const { writer, memory } = this;
    const raw = asFields(item.rawItem);
    const id = callIdOf(raw);
    if (item.type === "tool_approval_item" || this.#seen.has(raw)) return;
    this.#seen.add(raw);
    memory.messages.push(raw);
    yield* memory.saveDraft();
    if (item.targetAgent) yield* memory.keep({ [SPEAKER]: asFields(item.targetAgent).name });

    if (item.type === "message_output_item") yield* this.#readMessage(raw);
    else if (item.type === "reasoning_item")
      yield* this.#model.claim("reasoning", textOf(raw.content) || textOf(raw.rawContent));
    else if (raw.type === "hosted_tool_call") yield* this.#readHosted(raw);
    else if (item.type === "tool_call_item") yield* this.#readCall(id, raw);
    else if (item.type === "handoff_call_item") yield* writer.start(id, ...namedCallOf(raw));
    else if (item.type === "tool_call_output_item" || item.type === "handoff_output_item") {
      const withheld = run.toolOutputGuardrailResults.map(
        ({ output }) => asFields(asFields(output).behavior).message,
      );
      this.#queued.delete(id);
      this.#early.delete(id);
      const isRefused = this.#refused.delete(id);
      yield* writer.end(id, isRefused ? { kind: "denied" } : endingOfOutput(item, withheld));
    }
  }

  *#readMessage({ content }: Fields): Generator<SessionEvent> {
    yield* this.#model.claim("text", textOf(content));
    const notes = asList(content).flatMap((part) =>
      asList(asFields(asFields(part).providerData).annotations).map(asFields),
    );
    for (const note of notes.filter(({ type }) => type === "url_citation")) {
      const { url, title } = asFields(note.url_citation ?? note);
      yield { type: "source", url: asString(url), title: asString(title) };
    }
  }

  *#readHosted(call: Fields): Generator<SessionEvent> {
    const provided = asFields(call.providerData);
    if (NO_CALL.test(asText(provided.type))) return;
    const request = asText(provided.approval_request_id);
    const wasAsked = this.#elsewhere.delete(request);
    const id = wasAsked ? request : callIdOf(call) || crypto.randomUUID();
    yield* this.writer.start(id, ...namedCallOf(call));
    yield* this.writer.end(id, endingOfHosted(call));
  }

  /** The run's own count has what agents that are tools used, and responses that failed. */
  *#count(run: StreamedRun): Generator<SessionEvent> {
    const before = this.#counted;
    this.#counted = tokensOf(run.runContext.usage);
    const input = this.#counted.input - before.input;
    const output = this.#counted.output - before.output;
    const cached = this.#counted.cached - before.cached;
    if (input > 0 || output > 0) yield { type: "usage", input, output, cached };
  }

  /** The SDK has no item for a message that was cut off, which the user has read all the same. */
  #keepUnfinishedText(): void {
    const { text } = this.#model.unclaimed;
    if (!text) return;
    this.#model.unclaimed.text = "";
    const content = [{ type: "output_text", text }];
    this.memory.messages.push({
      type: "message",
      role: "assistant",
      status: "incomplete",
      content,
    });
  }
}
