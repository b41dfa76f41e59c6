import type { Fields } from "../../../../model/src/state";
import { asFields, asString, asText, isFields } from "../../../../model/src/values";
import type { Emit } from "../shared/define";
import { insideTag } from "../shared/tags";
import { asRecords, asTime, contentText } from "../shared/values";
import { ClaudeCalls, type Origin } from "./calls";
import { isCallBlock } from "./tools";
import { ClaudeUsage } from "./usage";
import { typedText } from "./user-text";

const isResultBlock = ({ type }: Fields): boolean => typeof type === "string" && type.endsWith("tool_result");

const isTyped = (record: Fields): boolean =>
  !(record.isMeta || record.isSynthetic || record.isCompactSummary || record.isVisibleInTranscriptOnly) &&
  (asFields(record.origin).kind ?? "human") === "human";

/** The `user` and `assistant` records, which saved sessions and streams have in common. */
export class Conversation {
  readonly calls: ClaudeCalls;
  readonly usage: ClaudeUsage;
  /** Ids of the replies whose text came in pieces, and so is a repeat in their whole records. */
  readonly streamed = new Set<string>();
  #shown = new Set<string>();
  #model?: string;
  #hasMainAgent = false;

  constructor(private readonly emit: Emit) {
    this.calls = new ClaudeCalls(emit);
    this.usage = new ClaudeUsage(emit);
  }

  read(record: Fields, origin: Origin): void {
    const message = asFields(record.message);
    const at = asTime(record.timestamp);
    const blocks =
      typeof message.content === "string" ? [{ type: "text", text: message.content }] : asRecords(message.content);
    this.#hasMainAgent ||= origin.parent === undefined && origin.agent === undefined;
    // A subagent speaks through its task's result, unless its file was opened on its own.
    const speaks = origin.parent === undefined && !(origin.agent && this.#hasMainAgent);
    if (record.type === "assistant") this.#reply(record, message, blocks, origin, speaks, at);
    else if (blocks.some(isResultBlock)) this.#results(record, blocks.filter(isResultBlock), at);
    else if (speaks) this.prompt(record, blocks, at);
    if (origin.agent && record.type === "user" && blocks[0]?.type === "text") {
      this.calls.subagents.prompted(origin.agent, contentText(blocks));
    }
  }

  prompt(record: Fields, blocks: Fields[], at: number | undefined): void {
    if (this.#isRepeat(record)) return;
    const typed: string[] = [];
    for (const block of blocks) {
      const text = contentText(block).trimStart();
      if (text.startsWith("<task-notification>")) this.#notification(text, at);
      else if (text.startsWith("[Request interrupted by user")) {
        this.emit({ type: "notice", level: "warning", text: "Interrupted by the user.", at });
      } else typed.push(typedText(text));
    }
    const text = typed.filter(Boolean).join("\n");
    if (text && isTyped(record)) this.emit({ type: "text", role: "user", text, at });
  }

  /** Reads a `system` record. */
  system(record: Fields): void {
    if (record.subtype !== "compact_boundary") return;
    this.emit({ type: "notice", text: "The conversation was compacted.", at: asTime(record.timestamp) });
  }

  #notification(text: string, at: number | undefined): void {
    for (const part of text.split("<task-notification>")) {
      const ids = [insideTag(part, "task-id"), insideTag(part, "tool-use-id")];
      const status = /<status>(\w+)</.exec(part)?.[1];
      this.calls.jobs.notify(ids, status, insideTag(part, "summary") ?? "", insideTag(part, "result"), at);
    }
  }

  #results(record: Fields, blocks: Fields[], at: number | undefined): void {
    // One structured result beside several blocks does not say which of them it describes.
    const details = asFields(blocks.length === 1 ? (record.toolUseResult ?? record.tool_use_result) : undefined);
    for (const block of blocks) this.calls.report({ block, details, at });
  }

  #reply(record: Fields, message: Fields, blocks: Fields[], origin: Origin, speaks: boolean, at?: number): void {
    const id = asString(message.id);
    const model = asString(message.model);
    const isSynthetic = model === "<synthetic>";
    if (speaks && model && model !== this.#model && !isSynthetic) {
      this.#model = model;
      this.emit({ type: "session", model });
    }
    let showsText: boolean | undefined;
    for (const block of blocks) {
      if (isCallBlock(block)) this.calls.start(block, origin, true, at);
      else if (isResultBlock(block)) this.calls.report({ block, details: {}, at });
      else if (speaks && (block.type === "text" || block.type === "thinking")) {
        showsText ??= !this.streamed.has(id ?? "") && !this.#isRepeat(record);
        const text = asText(block.text ?? block.thinking).trim();
        if (!text || !showsText) continue;
        if (record.isApiErrorMessage || record.error) this.emit({ type: "notice", level: "error", text, at });
        else if (isSynthetic) this.emit({ type: "notice", text, at });
        else this.emit({ type: "text", role: block.type === "text" ? "assistant" : "reasoning", text, at });
      }
    }
    if (isFields(message.usage)) this.usage.message(id, message.usage);
  }

  /** A resumed session writes earlier records again. */
  #isRepeat({ uuid }: Fields): boolean {
    return typeof uuid === "string" && this.#shown.size === this.#shown.add(uuid).size;
  }
}
