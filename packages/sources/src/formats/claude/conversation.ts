import type { Fields } from "#model";
import { asFields, asString, asText, isFields } from "#text";
import type { Emit, PassOver } from "../shared";
import { asRecords, asTime, contentText, notice } from "../shared";
import { ClaudeCalls, type Origin } from "./calls";
import { Prompts } from "./prompts";
import { systemRemark } from "./remarks";
import { stopOf } from "./results";
import { isCallBlock } from "./tools";
import { ClaudeUsage } from "./usage";
import { readUserText } from "./user-text";

const isResultBlock = ({ type }: Fields): boolean =>
  typeof type === "string" && type.endsWith("tool_result");

const isTyped = (record: Fields): boolean =>
  !(
    record.isMeta ||
    record.isSynthetic ||
    record.isCompactSummary ||
    record.isVisibleInTranscriptOnly
  ) && (asFields(record.origin).kind ?? "human") === "human";

/** The `user` and `assistant` records, which saved sessions and streams have in common. */
export class ClaudeMessages {
  readonly calls: ClaudeCalls;
  readonly usage: ClaudeUsage;
  readonly prompts: Prompts;
  /** Ids of the replies whose text came in pieces, and so is a repeat in their whole records. */
  readonly streamed = new Set<string>();
  #shown = new Set<string>();
  #model?: string;
  #hasMainAgent = false;

  constructor(
    private readonly emit: Emit,
    private readonly passOver: PassOver,
  ) {
    this.prompts = new Prompts(emit);
    this.calls = new ClaudeCalls(emit);
    this.usage = new ClaudeUsage(emit);
  }

  read(record: Fields, origin: Origin): void {
    const message = asFields(record.message);
    const at = asTime(record.timestamp);
    const blocks =
      typeof message.content === "string"
        ? [{ type: "text", text: message.content }]
        : asRecords(message.content);
    this.#hasMainAgent ||= origin.parent === undefined && origin.agent === undefined;
    // A subagent speaks through its task's result, unless its file was opened on its own.
    const speaks = origin.parent === undefined && !(origin.agent && this.#hasMainAgent);
    if (speaks && record.type === "assistant") this.prompts.flush(false);
    if (record.type === "assistant") this.#reply(record, message, blocks, origin, speaks, at);
    else if (blocks.some(isResultBlock)) this.#results(record, blocks.filter(isResultBlock), at);
    else if (speaks) this.prompt(record, blocks, at);
    if (origin.agent && record.type === "user" && blocks[0]?.type === "text") {
      this.calls.subagents.prompted(origin.agent, contentText(blocks));
    }
  }

  prompt(record: Fields, blocks: Fields[], at: number | undefined): void {
    if (this.#isRepeat(record)) return;
    this.prompts.saved(contentText(blocks));
    const pieces: string[] = [];
    for (const block of blocks) {
      const text = contentText(block).trimStart();
      if (text.startsWith("<task-notification>")) this.calls.jobs.notifyByText(text, at);
      else if (text.startsWith("[Request interrupted by user")) {
        this.emit(notice("warning", "Interrupted by the user.", at));
      } else {
        const { typed, remark } = readUserText(text);
        if (typed) pieces.push(typed);
        if (remark) this.emit({ type: "notice", text: remark, at });
      }
    }
    if (pieces.length > 0 && isTyped(record)) this.prompts.say(pieces.join("\n"), record, at);
  }

  /** Reads a `system` record. */
  system(record: Fields): void {
    const remark = systemRemark(record, this.passOver);
    if (remark?.text) this.emit({ type: "notice", ...remark, at: asTime(record.timestamp) });
  }

  #results(record: Fields, blocks: Fields[], at: number | undefined): void {
    // One structured result beside several blocks does not say which of them it describes.
    const own = blocks.length === 1 ? record : {};
    const given = asFields(own.toolUseResult ?? own.tool_use_result);
    const details = isFields(own.mcpMeta) ? { ...given, ...own.mcpMeta } : given;
    for (const block of blocks) {
      const meta = asRecords(record.tool_result_meta).find(({ id }) => id === block.tool_use_id);
      const saved = blocks.length === 1 || block.is_error === true ? record : {};
      const stop = stopOf(
        meta?.non_execution_kind ?? saved.toolDenialKind,
        meta?.call_ended ?? saved.toolCallEnded,
      );
      this.calls.report({ block, details, stop, at });
    }
  }

  #reply(
    record: Fields,
    message: Fields,
    blocks: Fields[],
    origin: Origin,
    speaks: boolean,
    at?: number,
  ): void {
    const id = asString(message.id);
    const model = asString(message.model);
    const isSynthetic = model === "<synthetic>";
    if (speaks && model && model !== this.#model && !isSynthetic) {
      this.#model = model;
      this.emit({ type: "session", model });
    }
    let showsText: boolean | undefined;
    for (const block of blocks) {
      if (isCallBlock(block)) this.calls.start(block, origin, true, at, record.cwd);
      else if (isResultBlock(block)) this.calls.report({ block, details: {}, at });
      else if (speaks && (block.type === "text" || block.type === "thinking")) {
        showsText ??= !this.streamed.has(id ?? "") && !this.#isRepeat(record);
        const text = asText(block.text ?? block.thinking).trim();
        if (!text || !showsText) continue;
        if (record.isApiErrorMessage || record.error) this.emit(notice("error", text, at));
        else if (isSynthetic) this.emit({ type: "notice", text, at });
        else
          this.emit({
            type: "text",
            role: block.type === "text" ? "assistant" : "reasoning",
            text,
            at,
          });
      }
    }
    if (isFields(message.usage)) this.usage.message(id, message.usage);
  }

  /** A resumed session writes earlier records again. */
  #isRepeat({ uuid }: Fields): boolean {
    return typeof uuid === "string" && this.#shown.size === this.#shown.add(uuid).size;
  }
}
