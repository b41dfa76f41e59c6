import type { Fields } from "#text";

export type { Fields };

export type ToolStatus = "pending" | "running" | "completed" | "error";

export type ErrorReason = "failed" | "denied" | "cancelled" | "unfinished";

/** One call at one moment. The shape of opencode's tool part. Times are epoch milliseconds. */
export type ToolState<Input = Fields, Metadata = Fields, Result = unknown> =
  | { status: "pending"; input: Input; raw?: string; metadata?: Metadata; result?: undefined }
  | {
      status: "running";
      input: Input;
      title?: string;
      metadata?: Metadata;
      output?: string;
      result?: Result;
      time?: { start: number };
    }
  | {
      status: "completed";
      input: Input;
      title?: string;
      metadata?: Metadata;
      output: string;
      /** What the tool returned, as JSON. `output` is its text. */
      result?: Result;
      time?: { start: number; end: number };
    }
  | {
      status: "error";
      input: Input;
      metadata?: Metadata;
      output?: string;
      result?: Result;
      error: string;
      time?: { start: number; end: number };
      reason?: ErrorReason;
    };

export type Progress = { done: number; total?: number };

export const isFinished = (status: ToolStatus): boolean =>
  status === "completed" || status === "error";

/** The exit code in a call's metadata, where that code is a failure. */
export function failedExit(metadata: Fields | undefined): number | undefined {
  const exit = metadata?.exit;
  const code = typeof exit === "string" ? Number(exit) : exit;
  return typeof code === "number" && Number.isFinite(code) && code !== 0 ? code : undefined;
}

/** Milliseconds from start to end. Undefined while the call is open, and where times are missing or run backwards. */
export function durationOf(state: ToolState): number | undefined {
  if (state.status !== "completed" && state.status !== "error") return undefined;
  const elapsed = state.time ? state.time.end - state.time.start : Number.NaN;
  return Number.isFinite(elapsed) && elapsed >= 0 ? elapsed : undefined;
}
