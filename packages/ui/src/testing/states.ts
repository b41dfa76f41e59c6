import type { ErrorReason, Fields, ToolState } from "#model";

/** When every built call starts, in epoch milliseconds. */
export const START = Date.UTC(2026, 0, 1);

type State<Status> = Extract<ToolState, { status: Status }>;
type More = { output?: string; result?: unknown; metadata?: Fields };
type Finished = More & {
  /** Milliseconds. Default: 340. */
  duration?: number;
};

const lasting = (duration = 340) => ({ start: START, end: START + duration });

/** A call whose input may still be arriving. */
export const pending = (input: Fields = {}): State<"pending"> => ({ status: "pending", input });

/** A call that has just started: at `at: 2400` its timer reads `2.4s`. */
export const running = (
  input: Fields = {},
  more: More & { title?: string } = {},
): State<"running"> => ({
  status: "running",
  input,
  ...more,
  time: { start: START },
});

export function completed(
  input: Fields = {},
  more: Finished & { title?: string } = {},
): State<"completed"> {
  const { duration, output = "", ...rest } = more;
  return { status: "completed", input, output, ...rest, time: lasting(duration) };
}

/** A call that ended badly. `error` defaults to the `reason`, and that to `failed`. */
export function failed(
  input: Fields = {},
  more: Finished & { error?: string; reason?: ErrorReason } = {},
): State<"error"> {
  const { duration, error = more.reason ?? "failed", ...rest } = more;
  return { status: "error", input, error, ...rest, time: lasting(duration) };
}
