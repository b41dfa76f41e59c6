import type { Fields } from "#model";
import { asFields, asId, asInput, asNumber, asString, asText, isFields } from "#text";
import type { CallResult, Emit, NamedCall, PassOver, Reader } from "./shared";
import {
  asRecords,
  asTime,
  compacted,
  contentText,
  createBranches,
  defineFormat,
  errorText,
  failure,
  interrupted,
  Ledger,
  nameCall,
  notice,
  sum,
  toolNames,
  typeNames,
} from "./shared";

const PI_TOOLS = toolNames({
  bash: ["bash"],
  read: ["read"],
  write: ["write"],
  edit: ["edit"],
  glob: ["find"],
  grep: ["grep"],
  list: ["ls"],
});

const QUIET =
  typeNames(`thinking_level_change branch_summary custom custom_message label agent_start agent_end turn_start
  turn_end auto_retry_end auto_compaction_start auto_compaction_end compaction_start compaction_end queue_update`);

const COMMAND_ENDING =
  /(?:^|\n+)Command (?:exited with code (-?\d+)|(aborted)|(timed out after .*))\s*$/;

const DIFF_LINE = /^([-+ ]) *(\d+) (.*)/s;
/** What a read ends in where it has not shown all of the file. */
const CUT_NOTE = /(?:^|\n\n)\[(?:Showing lines \d|\d+ more lines|Line \d+ is ).*\]$/;

/** pi numbers each line of a diff: an added one in the new file, and any other in the old. */
function hunksOf(diff: string): string {
  let hunks = "";
  let growth = 0;
  let isInHunk = false;
  for (const row of diff.split("\n")) {
    const [, sign, number, text] = DIFF_LINE.exec(row) ?? [];
    if (sign !== undefined && !isInHunk) {
      const start = Number(number) - (sign === "+" ? growth : 0);
      hunks += `@@ -${start} +${start + growth} @@\n`;
    }
    isInHunk = sign !== undefined;
    if (isInHunk) hunks += `${sign}${text}\n`;
    if (sign === "+") growth += 1;
    if (sign === "-") growth -= 1;
  }
  return hunks;
}

function isWholeRead(input: Fields, { content, details }: Fields, text: string): boolean {
  const isText = asRecords(content).every(({ type }) => type === "text");
  const isCut = Boolean(asFields(details).truncation) || CUT_NOTE.test(text.slice(-500));
  return isText && !isCut && (asNumber(input.offset) ?? 1) <= 1;
}

function resultOf({ tool, input }: NamedCall, result: Fields): CallResult {
  const { content, details, isError } = result;
  const text = contentText(content);
  if (tool === "bash") {
    const [ending = "", exit, aborted, timeout] = COMMAND_ENDING.exec(text.slice(-200)) ?? [];
    const output = text.slice(0, text.length - ending.length).replace(/^\(no output\)$/, "");
    if (Number(exit)) return { status: "error", metadata: { exit: Number(exit) }, output };
    if (isError !== true) return { status: "completed", output: ending ? text : output };
    if (ending)
      return { status: "error", reason: aborted ? "cancelled" : "failed", error: timeout, output };
  }
  if (isError === true)
    return failure(
      text,
      /^(?:Operation aborted|Skipped due to)/.test(text) ? "cancelled" : "failed",
    );
  const diff = asString(asFields(details).diff);
  if (tool === "edit" && diff)
    return { status: "completed", metadata: { diff: hunksOf(diff), hidesLastEnd: true } };
  if (tool === "read" && isWholeRead(input, result, text))
    return { status: "completed", output: text, metadata: { whole: true } };
  return { status: "completed", output: text };
}

/** The stream repeats each message as it grows, and a saved session has it once. Both come down to the same reading. */
function reader(emit: Emit, passOver: PassOver): Reader {
  const calls = new Ledger<NamedCall & { id: string }, Fields & { at?: number }>((call, result) =>
    emit({ type: "tool", id: call.id, at: result.at, ...resultOf(call, result) }),
  );
  const branches = createBranches(emit);
  /** How much of each block of the present message has been sent. */
  let sent: number[] = [];
  let messages = 0;

  function start(
    given: unknown,
    name: unknown,
    input: unknown,
    status: "pending" | "running",
    at?: number,
  ): void {
    const id = asId(given);
    if (!id || !asText(name)) return;
    const call = { id, ...nameCall(PI_TOOLS, asText(name), asInput(input)) };
    emit({ type: "tool", ...call, status, at });
    calls.add(id, call);
  }

  function readBlocks(message: Fields, isWhole: boolean, at: number | undefined): void {
    const isBroken = message.stopReason === "error" || message.stopReason === "aborted";
    for (const [index, block] of asRecords(message.content).entries()) {
      const text = asText(block.text ?? block.thinking);
      const role = block.type === "thinking" ? "reasoning" : "assistant";
      if (text.length > (sent[index] ?? 0))
        emit({
          type: "text",
          id: `${asText(message.timestamp)}-${messages}-${index}`,
          role,
          text: text.slice(sent[index]),
          at,
        });
      sent[index] = Math.max(text.length, sent[index] ?? 0);
      if (block.type !== "toolCall") continue;
      start(
        block.id,
        block.name,
        block.arguments,
        isWhole && !isBroken ? "running" : "pending",
        at,
      );
      const id = asId(block.id);
      if (id && isWhole && isBroken && calls.get(id))
        emit({ type: "tool", id, status: "error", reason: "unfinished" });
    }
  }

  function readMessage(message: Fields, at: number | undefined): void {
    const { role, stopReason } = message;
    if (role === "user") emit({ type: "text", role, text: contentText(message.content), at });
    else if (role === "toolResult")
      calls.report(asId(message.toolCallId) ?? "", { ...message, at });
    else if (role === "bashExecution") {
      const exit = asNumber(message.exitCode) ? `(exit ${asText(message.exitCode)})` : "";
      const ending = message.cancelled ? "(cancelled)" : exit;
      emit({ type: "text", role: "user", text: `! ${asText(message.command)}`, at });
      const text = [asText(message.output).trim(), ending].filter(Boolean).join("\n");
      if (text) emit(notice(ending ? "warning" : "info", text, at));
    } else if (role === "assistant") {
      readBlocks(message, true, at);
      const { input, output, cacheRead, cacheWrite, cost } = asFields(message.usage);
      emit({ type: "session", model: asString(message.model) });
      emit({
        type: "usage",
        input: sum(input, cacheRead, cacheWrite),
        output: sum(output),
        cached: sum(cacheRead),
        cost: asNumber(asFields(cost).total),
        at,
      });
      if (stopReason === "aborted") emit(interrupted(at));
      else if (stopReason === "error")
        emit(notice("error", errorText(message.errorMessage) || "The reply failed.", at));
    }
    sent = [];
    messages = messages + 1;
  }

  return (record) => {
    const { type } = record;
    const message = asFields(record.message);
    const at = asTime(record.timestamp ?? message.timestamp);
    const id = asId(record.toolCallId) ?? "";
    if ("parentId" in record)
      branches(
        record.id,
        record.parentId,
        message.role === "user" || message.role === "bashExecution",
        at,
      );
    if (type === "message" || type === "message_end") readMessage(message, at);
    else if (type === "message_start" || type === "message_update") {
      if (message.role === "assistant") readBlocks(message, false, undefined);
    } else if (type === "tool_execution_start") start(id, record.toolName, record.args, "running");
    else if (type === "tool_execution_update") {
      if (calls.get(id))
        emit({ type: "tool", id, output: contentText(asFields(record.partialResult).content) });
    } else if (type === "tool_execution_end")
      calls.report(id, { ...asFields(record.result), isError: record.isError, at: undefined });
    else if (type === "session")
      emit({ type: "session", agent: "pi", cwd: asString(record.cwd), at });
    else if (type === "model_change") emit({ type: "session", model: asString(record.modelId) });
    else if (type === "session_info") emit({ type: "session", title: asString(record.name) });
    else if (type === "compaction") emit(compacted(at));
    else if (type === "auto_retry_start") emit(notice("warning", "The request is being retried."));
    else passOver(type, QUIET);
  };
}

/** pi's saved sessions. Their first record is also that of its stream, so the second decides. */
export const piSession = defineFormat({
  name: "pi-session",
  saved: {
    agent: "pi",
    home: ".pi/agent",
    variables: ["PI_CODING_AGENT_DIR"],
    path: "sessions",
    pathVariable: "PI_CODING_AGENT_SESSION_DIR",
    depth: 1,
  },
  recognises: ({ type, timestamp, message }) =>
    typeof timestamp === "string" &&
    (type === "model_change" ||
      type === "thinking_level_change" ||
      (type === "message" && typeof asFields(message).role === "string")),
  reader,
});

/** `pi --mode json`. */
export const piStream = defineFormat({
  name: "pi-stream",
  recognises: ({ type, message }) =>
    type === "agent_start" ||
    type === "tool_execution_start" ||
    (type === "message_end" && isFields(message)),
  reader,
});
