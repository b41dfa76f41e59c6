import type { ErrorReason, ToolEvent } from "#model";

/** What a result adds to its call. */
export type CallResult = Omit<ToolEvent, "type" | "id">;

const LONGEST_ERROR = 200;

/** The result of a call that is over, from a source that does not say how it went. */
export const unverified = (output?: string): CallResult => ({
  status: "completed",
  output,
  metadata: { unverified: true },
});

/** A failure with a one-line `error`. A message that does not fit there is kept whole as the output. */
export function failure(message: string, reason: ErrorReason = "failed"): CallResult {
  const text = message.trim();
  const lineEnd = text.indexOf("\n");
  const line = lineEnd < 0 ? text : text.slice(0, lineEnd).trimEnd();
  const error =
    line.length > LONGEST_ERROR ? `${line.slice(0, LONGEST_ERROR).toWellFormed()}…` : line;
  return {
    status: "error",
    reason,
    error: error || undefined,
    output: error === text ? undefined : text,
  };
}
