import type { Fields, SessionEvent } from "#model";
import { asFields, asList, asNumber, asString, asText, parseJson } from "#text";
import type { Ending, TurnWriter } from "../turn-writer";
import { toolCallsOf } from "./messages";

type StreamedCall = { name: string; input: string; parent?: string };

function blockOf(part: Fields): Fields {
  const { type, mimeType, value } = asFields(part.source);
  return type === "data" ? { type: part.type, mimeType, data: value } : part;
}

/** The protocol has a tool's data as JSON text, and its media as parts. */
function returnedIn(content: unknown): unknown {
  if (Array.isArray(content)) return { content: content.map(asFields).map(blockOf) };
  const parsed = parseJson(asText(content));
  return typeof parsed === "object" && parsed !== null ? parsed : content;
}

/** A result's event is the same whether the tool returned or threw. Only a message can have an `error`. */
const endingOf = ({ content, error }: Fields): Ending =>
  error
    ? {
        kind: "failed",
        error: [error, content]
          .filter(Boolean)
          .map((text) => asText(text))
          .join("\n"),
      }
    : { kind: "unknown", value: returnedIn(content) };

function* usageOf(entries: unknown): Generator<SessionEvent> {
  for (const { inputTokens, outputTokens, cachedInputTokens } of asList(entries).map(asFields)) {
    const input = asNumber(inputTokens);
    yield {
      type: "usage",
      input,
      output: asNumber(outputTokens),
      cached: asNumber(cachedInputTokens),
    };
  }
  const model = asString(asFields(asList(entries)[0]).model);
  if (model) yield { type: "session", model };
}

/** Turns the AG-UI events of one turn into the session's. */
export class Transcriber {
  readonly #streaming = new Map<string, StreamedCall>();
  /** The call that stands for each subagent, by the id of its run. */
  readonly #subagents = new Map<unknown, string>();
  /** The ids of the messages that are not to be shown: those of earlier turns, and echoes of the user's. */
  readonly #hidden: Set<unknown>;
  #said = "";

  constructor(
    private readonly writer: TurnWriter,
    earlier: readonly Fields[],
  ) {
    this.#hidden = new Set(earlier.map(({ id }) => id));
  }

  *read(event: Fields): Generator<SessionEvent> {
    const type = asText(event.type);
    const { messageId, role = "assistant" } = event;
    if (type.startsWith("TOOL_CALL_")) yield* this.#readCall(type, event);
    else if (type.startsWith("SUBAGENT_")) yield* this.#readSubagent(type, event);
    else if (type === "TEXT_MESSAGE_START" && role === "assistant") this.#hidden.delete(messageId);
    else if (type === "TEXT_MESSAGE_START") this.#hidden.add(messageId);
    else if (type === "TEXT_MESSAGE_CONTENT" && !this.#hidden.has(messageId))
      yield* this.#say(asText(event.delta), messageId, event.subagentRunId);
    else if (type === "REASONING_MESSAGE_CONTENT" && !this.#subagents.has(event.subagentRunId))
      yield* this.writer.say("reasoning", asText(event.delta), messageId);
    else if (type === "MESSAGES_SNAPSHOT")
      yield* this.#readSnapshot(asList(event.messages).map(asFields));
    else if (type === "RUN_FINISHED" || type === "RUN_ERROR") yield* usageOf(event.usage);
  }

  #say(text: string, messageId: unknown, subagent: unknown): SessionEvent[] {
    const id = this.#subagents.get(subagent);
    this.#said += text;
    return id === undefined
      ? this.writer.say("text", text, messageId)
      : [{ type: "output", id, text }];
  }

  *#readCall(type: string, event: Fields): Generator<SessionEvent> {
    const { writer } = this;
    const id = asText(event.toolCallId);
    const call = this.#streaming.get(id);
    if (type === "TOOL_CALL_RESULT") yield* writer.end(id, endingOf(event));
    // Some servers announce a call again when they resume it.
    else if (type === "TOOL_CALL_START" && !writer.isOpen(id)) {
      const name = asText(event.toolCallName);
      const parent = this.#subagents.get(event.subagentRunId);
      this.#streaming.set(id, { name, input: "", parent });
      yield* writer.announce(id, name, parent);
    } else if (call && type === "TOOL_CALL_ARGS") {
      call.input += asText(event.delta);
      yield* writer.addInput(id, asText(event.delta));
    } else if (call && type === "TOOL_CALL_END") {
      this.#streaming.delete(id);
      if (writer.isOpen(id)) yield* writer.start(id, call.name, call.input, call.parent);
    }
  }

  *#readSubagent(type: string, event: Fields): Generator<SessionEvent> {
    const { writer } = this;
    const own = asText(event.subagentRunId);
    if (type === "SUBAGENT_STARTED") {
      const spawner = asText(event.parentToolCallId);
      const id = writer.isOpen(spawner) ? spawner : own;
      const input = { agent: event.name, description: event.description };
      const parent = this.#subagents.get(event.parentSubagentRunId);
      this.#subagents.set(own, id);
      if (!writer.isOpen(id)) yield* writer.start(id, "task", input, parent);
    } else if (type === "SUBAGENT_ERROR")
      yield* writer.end(this.#subagents.get(own) ?? own, {
        kind: "failed",
        error: asText(event.message),
      });
    else if (asFields(event.outcome).type !== "suspended")
      yield* writer.end(own, { kind: "returned", value: event.result });
  }

  /** Shows what a server has put in a snapshot and not streamed. Its ids need not be those that it streamed. */
  *#readSnapshot(messages: readonly Fields[]): Generator<SessionEvent> {
    const { writer } = this;
    const start = messages.findLastIndex(({ role }) => role === "user") + 1;
    for (const message of messages.slice(start).filter(({ id }) => !this.#hidden.has(id))) {
      const { role, subagentRunId } = message;
      const text = asString(message.content) ?? "";
      if (role === "assistant" && !this.#said.includes(text))
        yield* this.#say(text, message.id, subagentRunId);
      for (const call of toolCallsOf(message).filter(({ id }) => !writer.has(asText(id)))) {
        const { name, arguments: input } = asFields(call.function);
        yield* writer.start(
          asText(call.id),
          asText(name),
          input,
          this.#subagents.get(subagentRunId),
        );
      }
      const answered = asText(message.toolCallId);
      const correctsResult = Boolean(message.error) && writer.endingOf(answered) === "unknown";
      if (writer.isOpen(answered) || correctsResult) yield* writer.end(answered, endingOf(message));
    }
  }
}
