import type { Fields } from "#model";
import { asFields, asId, asInput, asNumber, asString, asText } from "#text";
import type { CallResult, Emit, NamedCall, PassOver, Reader } from "../shared";
import { asTime, defineFormat, errorText, failure, Ledger, notice, unverified } from "../shared";
import { countFound, describeGeminiCall, geminiReason, isSearch, shellRemark } from "./tools";

/** Gemini displays how a command failed only where it printed nothing. So silence is success, and output hides all. */
function commandResult(output: string): CallResult {
  const [, exit, signal] =
    /^Command (?:exited with code: (-?\d+)|terminated by signal: (\w+))$/.exec(output) ?? [];
  if (exit) return { status: "error", metadata: { exit: Number(exit) } };
  if (signal) return failure(`killed by signal ${signal}`);
  return output === "" ? { status: "completed" } : (shellRemark(output) ?? unverified(output));
}

function resultOf({ tool }: NamedCall, record: Fields): CallResult {
  const output = asText(record.output);
  const asCommand = tool === "bash" ? commandResult(output) : undefined;
  if (record.status !== "success" && !asCommand?.metadata?.exit) {
    const message = errorText(record.error) || output;
    const result = failure(
      message,
      geminiReason(message, `${asText(record.status)} ${asText(asFields(record.error).type)}`),
    );
    return output && output !== message ? { ...result, output } : result;
  }
  // A subagent that has failed is a success too.
  if (tool === "task") return unverified(output);
  return (
    asCommand ?? {
      status: "completed",
      ...(isSearch(tool) ? countFound(tool, output) : { output }),
    }
  );
}

function reader(emit: Emit, passOver: PassOver): Reader {
  const ledger = new Ledger<NamedCall & { id: string }, Fields>((call, record) =>
    emit({ type: "tool", id: call.id, at: asTime(record.timestamp), ...resultOf(call, record) }),
  );
  let replies = 0;
  let reply: string | undefined;

  return (record) => {
    const at = asTime(record.timestamp);
    const id = asId(record.tool_id);
    if (record.type === "message") {
      const role = record.role === "user" ? "user" : "assistant";
      // The time keeps the replies of two runs apart where they share a session.
      reply =
        role === "assistant" && record.delta === true
          ? (reply ?? `reply-${++replies}-${at ?? ""}`)
          : undefined;
      if (record.content) emit({ type: "text", id: reply, role, text: asText(record.content), at });
    } else if (record.type === "tool_use" && id !== undefined) {
      reply = undefined;
      const call = describeGeminiCall(
        asText(record.tool_name) || "tool_use",
        asInput(record.parameters),
      );
      if (ledger.get(id)) return;
      emit({ type: "tool", id, status: "running", at, ...call });
      ledger.add(id, { id, ...call });
    } else if (record.type === "tool_result" && id !== undefined) ledger.report(id, record);
    else if (record.type === "init")
      emit({ type: "session", agent: "gemini", model: asString(record.model), at });
    else if (record.type === "error") {
      emit(notice(record.severity === "warning" ? "warning" : "error", errorText(record), at));
    } else if (record.type === "result") {
      reply = undefined;
      const stats = asFields(record.stats);
      const [input, output, cached] = [stats.input_tokens, stats.output_tokens, stats.cached].map(
        asNumber,
      );
      emit({ type: "usage", input, output, cached, at });
      if (record.status !== "error") return;
      emit(notice("error", errorText(record.error) || "The run failed.", at));
    } else passOver(record.type);
  };
}

/** `gemini --output-format stream-json`. */
export const geminiStream = defineFormat({
  name: "gemini-stream",
  recognises: (record) =>
    record.type === "init"
      ? typeof record.session_id === "string" && "model" in record
      : (record.type === "tool_use" || record.type === "tool_result") &&
        typeof record.tool_id === "string",
  reader,
});
