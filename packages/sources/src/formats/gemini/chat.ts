import type { Fields } from "#model";
import { asId, asInput, asText, isFields, oneOf } from "#text";
import type { Emit, PassOver, Reader } from "../shared";
import { asRecords, asTime, defineFormat, notice, rewindNotice, sum } from "../shared";
import { savedResult } from "./saved-result";
import { describeGeminiCall } from "./tools";

const LEVELS = ["info", "warning", "error"] as const;
const INJECTED = /^\s*(?:<(?:session|hook)_context>|System: Please continue\.$)/;

const textOf = (content: unknown): string =>
  typeof content === "string"
    ? content
    : asRecords(content)
        .filter((part) => part.inlineData || !part.thought)
        .map((part) => (part.inlineData ? "[image]" : asText(part.text)))
        .filter(Boolean)
        .join("\n");

/** What has been sent of a message. It is written again, whole, each time that it changes. */
type Sent = { order: number; text: number; thoughts: number; tokens: number[] };

function reader(emit: Emit, passOver: PassOver): Reader {
  const messages = new Map<unknown, Sent>();
  const calls = new Map<string, unknown>();
  /** The `order` of each prompt that has not been taken back. */
  const prompts: number[] = [];
  let model: unknown;

  function readCall(entry: Fields, start: number | undefined): void {
    const id = asId(entry.id);
    if (id === undefined || (calls.has(id) && calls.get(id) === entry.status)) return;
    const call = describeGeminiCall(asText(entry.name) || "tool", asInput(entry.args));
    if (!calls.has(id)) emit({ type: "tool", id, status: "running", at: start, ...call });
    calls.set(id, entry.status);
    const result = savedResult(call, entry);
    if (result) emit({ type: "tool", id, at: asTime(entry.timestamp), ...result });
  }

  function readReply(message: Fields, sent: Sent, at: number | undefined): void {
    if (typeof message.model === "string" && message.model !== model)
      emit({ type: "session", model: message.model });
    model = message.model ?? model;
    for (const { subject, description } of asRecords(message.thoughts).slice(sent.thoughts)) {
      sent.thoughts += 1;
      emit({
        type: "text",
        role: "reasoning",
        text: [asText(subject), asText(description)].filter(Boolean).join(": "),
        at,
      });
    }
    const text = textOf(message.content);
    if (text.length > sent.text)
      emit({
        type: "text",
        id: asId(message.id),
        role: "assistant",
        text: text.slice(sent.text),
        at,
      });
    sent.text = Math.max(sent.text, text.length);
    for (const entry of asRecords(message.toolCalls)) readCall(entry, at);
    if (!isFields(message.tokens)) return;
    const { input, output, thoughts, cached } = message.tokens;
    const tokens = [sum(input), sum(output, thoughts), sum(cached)];
    const growth = tokens.map((count, index) => count - (sent.tokens[index] ?? 0));
    sent.tokens = tokens;
    if (growth.some(Boolean))
      emit({ type: "usage", input: growth[0], output: growth[1], cached: growth[2] });
  }

  function readMessage(message: Fields): void {
    const known = messages.get(message.id ?? message);
    const sent = known ?? { order: messages.size, text: 0, thoughts: 0, tokens: [] };
    messages.set(message.id ?? message, sent);
    const at = asTime(message.timestamp);
    const level = oneOf(LEVELS, message.type);
    if (message.type === "gemini") readReply(message, sent, at);
    else if (message.type !== "user" && !level) passOver(message.type);
    else if (!known) {
      const text = textOf(message.displayContent ?? message.content).trim();
      if (!text || INJECTED.test(text)) return;
      if (!level) prompts.push(sent.order);
      emit(level ? notice(level, text, at) : { type: "text", role: "user", text, at });
    }
  }

  function rewind(id: unknown): void {
    const from = messages.get(id)?.order ?? Number.POSITIVE_INFINITY;
    const turns = prompts.splice(prompts.findLastIndex((order) => order < from) + 1).length;
    if (turns > 0) emit(rewindNotice(turns, undefined));
  }

  return (record) => {
    const header = "projectHash" in record ? record : record.$set;
    if (isFields(header)) {
      if (header === record)
        emit({ type: "session", agent: "gemini", at: asTime(record.startTime) });
      if (typeof header.summary === "string") emit({ type: "session", title: header.summary });
      for (const message of asRecords(header.messages)) readMessage(message);
    } else if ("$rewindTo" in record) rewind(record.$rewindTo);
    else if ("type" in record) readMessage(record);
    else passOver(Object.keys(record)[0]);
  };
}

/** Gemini CLI's saved chats: a header and one record a line, or one document. */
export const geminiChat = defineFormat({
  name: "gemini-chat",
  saved: {
    agent: "gemini",
    home: "",
    variables: ["GEMINI_CLI_HOME"],
    path: ".gemini/tmp",
    depth: 2,
    names: /^session-/,
  },
  recognises: (record) =>
    typeof record.sessionId === "string" && typeof record.projectHash === "string",
  reader,
});
