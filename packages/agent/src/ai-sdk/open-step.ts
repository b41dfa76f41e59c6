import type { Fields } from "#model";
import { asFields, asText } from "#text";

const UNKNOWN_TOOL = "This call finished, but the turn ended before its result was kept.";

export const resultPart = ({ toolCallId, toolName }: Fields, output: unknown): Fields => ({
  type: "tool-result",
  toolCallId,
  toolName,
  output,
});

/** What the model is told of a call's end. Only its tool knows what of a result the model may see. */
export async function modelOutput(tools: unknown, part: Fields): Promise<unknown> {
  const { type, toolCallId, toolName, input, output, reason } = part;
  if (type === "tool-error") return { type: "error-text", value: asText(part.error) };
  if (type === "tool-output-denied") return { type: "execution-denied", reason };
  const tool = asFields(tools)[asText(toolName)];
  const { toModelOutput } = asFields(tool);
  if (!tool) return { type: "text", value: UNKNOWN_TOOL };
  if (typeof toModelOutput === "function")
    return toModelOutput.call(tool, { toolCallId, input, output });
  return typeof output === "string"
    ? { type: "text", value: output }
    : { type: "json", value: output ?? null };
}

/** The messages of a step, until the SDK gives its own. It gives none for one that is cut short, though its calls ran. */
export class OpenStep {
  readonly #said: Fields[] = [];
  readonly #results: Fields[] = [];
  /** Texts and reasonings that have not ended, by kind and id. */
  readonly #streaming = new Map<string, Fields>();

  constructor(private readonly tools: unknown) {}

  get messages(): Fields[] {
    // A provider refuses an empty text, and reasoning that lacks its signature or leads to nothing.
    const unended = [...this.#streaming.values()];
    const said = this.#said.filter((part) =>
      part.type === "reasoning" ? !unended.includes(part) : part.text !== "",
    );
    const messages: Fields[] = [];
    if (said.some(({ type }) => type !== "reasoning"))
      messages.push({ role: "assistant", content: said });
    if (this.#results.length > 0) messages.push({ role: "tool", content: [...this.#results] });
    return messages;
  }

  async note(part: Fields): Promise<void> {
    const { type, toolCallId, toolName, input, providerMetadata: providerOptions } = part;
    const [, kind, stage] = /^(text|reasoning)-(start|delta|end)$/.exec(asText(type)) ?? [];
    if (kind) this.#noteText(kind, stage === "end", part);
    // What a provider ran itself has a form of its own, and is left out.
    if (part.providerExecuted || part.preliminary) return;
    if (type === "tool-call") {
      const given = typeof input === "object" ? input : {};
      this.#said.push({ type, toolCallId, toolName, input: given, providerOptions });
    }
    if (type === "tool-result" || type === "tool-error" || type === "tool-output-denied")
      this.#results.push(resultPart(part, await modelOutput(this.tools, part)));
  }

  #noteText(type: string, isEnd: boolean, { id, text, providerMetadata }: Fields): void {
    const key = `${type} ${asText(id)}`;
    const known = this.#streaming.get(key);
    const part = known ?? { type, text: "" };
    if (!known) this.#said.push(part);
    part.text += asText(text);
    if (providerMetadata) part.providerOptions = providerMetadata;
    if (isEnd) this.#streaming.delete(key);
    else this.#streaming.set(key, part);
  }
}
