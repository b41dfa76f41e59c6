import { createSignal } from "solid-js";
import { asNumber } from "#text";
import { ToolCall, type ToolCallProps } from "../calls/tool-call";
import { SETTLE_TIME } from "../render/motion/curves";
import type { ToolRenderer } from "../render/registry/types";
import { drawnBy } from "./example";
import type { CallFrame } from "./frame";
import { beforeItsEnd, lengthOf, playLanding } from "./landing";
import { createStage, type Stage, type StageOptions } from "./stage";

/** What can change while a call is mounted. */
export type CallChange = Partial<
  Pick<ToolCallProps, "state" | "permission" | "progress" | "open" | "calls">
>;

export type CallOptions<Tool = unknown> = StageOptions &
  Omit<ToolCallProps, "tool"> & {
    /** Milliseconds since the call was mounted, which is when it started. Default: 0. */
    at?: number;
  } & (
    | { tool: string; renderer?: undefined }
    | {
        /** Draws the call, and need not be registered. */
        renderer: ToolRenderer<Tool>;
        /** Default: the renderer's name. */
        tool?: string;
      }
  );

/** A call on a manual clock. Each step resolves to the frame after it. */
export type MountedCall = AsyncDisposable & {
  /** The latest frame. */
  readonly frame: CallFrame;
  advance(milliseconds: number): Promise<CallFrame>;
  update(change: CallChange): Promise<CallFrame>;
  /** A character, or `enter`, `escape`, `tab`, `space`, `up`, `down`, `left` or `right`. */
  press(key: string): Promise<CallFrame>;
  /** `await using` calls it for you. */
  unmount(): Promise<void>;
};

export async function showCall(stage: Stage, first: ToolCallProps) {
  const [call, setCall] = createSignal(first);
  const frame = await stage.show(() => <ToolCall {...call()} />);
  return {
    frame,
    update: (change: CallChange) => stage.act(() => setCall({ ...call(), ...change })),
  };
}

/** Mounts a call, to step it through time, changes and keys. */
export async function mountCall<Tool = unknown>(options: CallOptions<Tool>): Promise<MountedCall> {
  const { width, theme, glyphs, motion, at = 0, renderer, tool, ...call } = options;
  const source = renderer ? drawnBy(renderer, tool) : { tool };
  if (source.tool === undefined) throw new Error("A call needs a tool's name or a renderer.");
  const start = call.state?.status === "pending" ? undefined : asNumber(call.state?.time?.start);
  const stage = await createStage({ width, theme, glyphs, motion }, start);
  const length = lengthOf(call.state) ?? Number.POSITIVE_INFINITY;
  // A call only lands where it is seen to end.
  const endsAt = at > 0 && at >= length && at < length + SETTLE_TIME ? length : undefined;
  const state = endsAt === undefined ? call.state : beforeItsEnd(call.state);
  const shown = await showCall(stage, { ...call, ...source, tool: source.tool, state });
  if (endsAt !== undefined) {
    await stage.advance(endsAt);
    await shown.update({ state: call.state });
  }
  let frame = at > 0 ? await stage.advance(at - (endsAt ?? 0)) : shown.frame;
  const keep = (next: CallFrame): CallFrame => {
    frame = next;
    return next;
  };
  const unmount = async (): Promise<void> => stage[Symbol.asyncDispose]();
  return {
    get frame() {
      return frame;
    },
    advance: (milliseconds) => stage.advance(milliseconds).then(keep),
    update: (change) => shown.update(change).then(keep),
    press: (key) => stage.press(key).then(keep),
    unmount,
    [Symbol.asyncDispose]: unmount,
  };
}

/** One frame of a call. The terminal, the environment and the time of day make no difference to it. */
export async function renderCall<Tool = unknown>(options: CallOptions<Tool>): Promise<CallFrame> {
  await using call = await mountCall(options);
  return call.frame;
}

/** Every frame of a call's landing, from the one in which it ends to the one in which it rests. */
export async function renderLanding<Tool = unknown>(
  options: CallOptions<Tool>,
): Promise<CallFrame[]> {
  const { state } = options;
  if (state?.status !== "completed" && state?.status !== "error")
    throw new Error("Only a call that has ended lands. Give a state from completed() or failed().");
  await using call = await mountCall({
    ...options,
    state: beforeItsEnd(state),
    at: lengthOf(state),
  });
  return await playLanding(call, await call.update({ state }));
}
