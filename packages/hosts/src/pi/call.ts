import type { Call, Fields, SessionEvent } from "#model";
import { createSessionState } from "#model";
import { contentText, piStream } from "#sources/live";
import type { RenderContext, ToolResult } from "./api";

/** All that has been seen of one call. */
export type SeenCall = {
  tool: string;
  context: RenderContext;
  result?: ToolResult;
  /** False for a call of a resumed session. */
  isLive: boolean;
  startedAt?: number;
  endedAt?: number;
};

/** pi's own reasons for not running a call. Any other is an extension's, which blocked it. */
const NOT_RUN = /^(?:Tool \S+ not found|Validation failed|Operation aborted|Skipped|Tool call ")/;

function wasBlocked({ context, result }: SeenCall): boolean {
  const { executionStarted, isError, durationMs } = context;
  if (!executionStarted || !isError || durationMs !== undefined) return false;
  return !NOT_RUN.test(contentText(result?.content));
}

/** pi measures a call itself. A call that was over before we saw it is put long ago, so that it does not land again. */
function timesOf({ context, startedAt, endedAt }: SeenCall): { start?: number; end?: number } {
  const { isPartial, durationMs } = context;
  if (isPartial) return { start: startedAt };
  if (durationMs === undefined) return {};
  const end = endedAt ?? durationMs;
  return { start: end - durationMs, end };
}

/** The call, read with the same mapping as `pi --mode json`, from the records that pi would have written of it. */
export function callOf(sighting: SeenCall): Call {
  const { tool, context, result, isLive } = sighting;
  const { toolCallId, args, isPartial, isError } = context;
  const { start, end } = timesOf(sighting);
  const session = createSessionState();
  const adapter = piStream.create();
  function read(record: Fields, more?: Partial<SessionEvent>): void {
    for (const event of adapter.push({ toolCallId, ...record }))
      session.apply({ ...event, ...more } as SessionEvent);
  }

  if (context.executionStarted || result) {
    read({ type: "tool_execution_start", toolName: tool, args }, { at: start });
  } else {
    const block = { type: "toolCall", id: toolCallId, name: tool, arguments: args };
    read({ type: "message_update", message: { role: "assistant", content: [block] } });
  }
  if (result && isPartial) read({ type: "tool_execution_update", partialResult: result });
  if (result && !isPartial) {
    const denial = wasBlocked(sighting) ? ({ reason: "denied" } as const) : undefined;
    read({ type: "tool_execution_end", result, isError }, { at: end, ...denial });
  }
  if (!result && !isLive && !context.executionStarted) session.apply({ type: "end" });

  const call = session.call(toolCallId);
  if (!call) throw new Error("A row has no call.");
  return call;
}
