import type { ToolState } from "#model";
import { formatCount, isFinished } from "#model";
import type { ToolCallProps } from "../calls/tool-call";
import { BREATH_PERIOD } from "../render/motion/curves";
import { FRAME_INTERVAL } from "../render/motion/live";
import { ToolRegistry } from "../render/registry/registry";
import type { ToolExample, ToolRenderer } from "../render/registry/types";
import { faintSpans } from "./contrast";
import { drawnBy, lengthened, partialInputs, sampleName, statesOf } from "./example";
import type { CallFrame } from "./frame";
import { findJitter } from "./jitter";
import { findLandingFault, playLanding } from "./landing";
import { showCall } from "./mount-call";
import { findOverflow } from "./overflow";
import { createStage, type Stage } from "./stage";
import { pending } from "./states";

type Check = {
  source: Pick<ToolCallProps, "tool" | "registry">;
  example: ToolExample | undefined;
  report(kind: string, where: string, problem: string | undefined): void;
};

const NARROW = 40;
/** A finished call may settle for this long. */
const SETTLING = 3000;
const JUNK = ["undefined", "NaN", "[object Object]"];

function checkDrawing(
  { report }: Check,
  kind: string,
  where: string,
  frame: CallFrame,
  state: ToolState,
): void {
  for (const fault of frame.faults) report(kind, where, `it ${fault}`);
  if (frame.faults.length === 0 && /^[\s┃]*$/.test(frame.text))
    report(kind, where, "it drew nothing");
  const given = JSON.stringify(state);
  const junk = JUNK.find((word) => frame.text.includes(word) && !given.includes(word));
  const line = junk && frame.lines.find((text) => text.includes(junk))?.trim();
  report(kind, where, junk && `it shows "${junk}" in: ${line?.replace(/\s{2,}/g, "  ")}`);
}

/** Frames from now on, `step` apart, for a whole breath. */
export async function playCycle(
  stage: Stage,
  first: CallFrame,
  step = FRAME_INTERVAL,
): Promise<CallFrame[]> {
  const frames = [first];
  for (let time = 0; time < BREATH_PERIOD && stage.timers().length > 0; time += step) {
    frames.push(await stage.advance(step));
  }
  return frames;
}

async function timersLeft(stage: Stage): Promise<string[]> {
  // The engine's own timer for a frame that was asked for runs out first.
  await stage.advance(FRAME_INTERVAL);
  return stage.timers();
}

async function checkUnmount({ report }: Check, stage: Stage, where: string): Promise<void> {
  await stage.show();
  for (const timer of await timersLeft(stage))
    report("timer", where, `${timer} is left after unmounting`);
  stage.clearTimers();
}

async function checkStates(check: Check, theme: "mocha" | "latte"): Promise<void> {
  await using stage = await createStage({ theme });
  for (const [status, state] of Object.entries(statesOf(check.example))) {
    const { frame } = await showCall(stage, { ...check.source, state });
    const frames = await playCycle(stage, frame);
    for (const each of frames) checkDrawing(check, "drawing", status, each, state);
    check.report("overflow", status, findOverflow(stage.box));
    check.report("jitter", status, findJitter(frames));
    for (const faint of faintSpans(frames, (row) => status === "completed" && row === 0)) {
      check.report("contrast", `${status} in ${theme}`, faint);
    }
    await checkUnmount(check, stage, status);
  }
  const { running, completed } = statesOf(check.example);
  const call = await showCall(stage, { ...check.source, state: running });
  const landing = await playLanding(stage, await call.update({ state: completed }));
  for (const faint of faintSpans(landing, () => true))
    check.report("contrast", `landing in ${theme}`, faint);
}

/** One mounted call lives through its states, as a real one does. */
async function checkLife(check: Check, stage: Stage): Promise<void> {
  const states = statesOf(check.example);
  for (const last of [states.completed, states.error]) {
    const call = await showCall(stage, { ...check.source, state: pending() });
    for (const state of [states.pending, states.running, last]) {
      await call.update({ state });
      const frame = await stage.advance(isFinished(state.status) ? SETTLING : FRAME_INTERVAL);
      checkDrawing(check, "drawing", state.status, frame, state);
    }
    for (const timer of await timersLeft(stage)) {
      check.report("timer", last.status, `${timer} still runs after the call has finished`);
    }
    checkDrawing(
      check,
      "drawing",
      `${last.status} and opened`,
      await call.update({ open: true }),
      last,
    );
    await checkUnmount(check, stage, last.status);
  }
}

async function checkInputs(check: Check, stage: Stage): Promise<void> {
  for (const input of [{}, ...partialInputs(statesOf(check.example).pending.input)]) {
    const kind =
      Object.keys(input).length === 0
        ? "empty input"
        : `partial input ${JSON.stringify(input).slice(0, 60)}`;
    for (const state of Object.values(statesOf({ input }))) {
      const { frame } = await showCall(stage, {
        ...check.source,
        state,
        open: isFinished(state.status) || undefined,
      });
      checkDrawing(check, kind, state.status, frame, state);
    }
  }
}

async function checkLongTexts(check: Check, stage: Stage): Promise<void> {
  for (const short of Object.values(statesOf(check.example))) {
    const state = { ...lengthened(short), status: short.status } as ToolState;
    const checkOverflow = (): void =>
      check.report("overflow", `${state.status} with long texts`, findOverflow(stage.box));
    const call = await showCall(stage, { ...check.source, state });
    checkOverflow();
    await call.update({ open: true });
    checkOverflow();
  }
}

/**
 * Checks any renderer, or the one registered for a name: every state draws, empty and partial input is safe, nothing
 * overflows or jitters, contrast holds on dark and light, and no timer is left. Rejects with a list of the faults.
 * `example` defaults to the renderer's own.
 */
export async function checkRenderer<Tool = unknown>(
  rendererOrName: ToolRenderer<Tool> | string,
  example?: ToolExample<Tool>,
): Promise<void> {
  const isName = typeof rendererOrName === "string";
  const name = isName ? rendererOrName : rendererOrName.name;
  const renderer = (isName ? ToolRegistry.find(name) : rendererOrName) as ToolRenderer | undefined;
  if (!renderer)
    throw new Error(
      `No renderer is registered for "${name}". Import the file that registers it first.`,
    );

  const places = new Map<string, Set<string>>();
  const said = new Map<string, string>();
  const check: Check = {
    source: drawnBy(renderer, sampleName(name)),
    example: (example as ToolExample | undefined) ?? renderer.example,
    report(kind, where, problem) {
      if (problem === undefined) return;
      // One mistake shows in many states and inputs, and is listed once.
      if (!said.has(problem)) said.set(problem, kind);
      if (said.get(problem) === kind)
        places.set(problem, (places.get(problem) ?? new Set()).add(where));
    },
  };

  check.report("landing", "completed", findLandingFault(renderer.animation?.landing));
  await checkStates(check, "mocha");
  await checkStates(check, "latte");
  {
    await using stage = await createStage();
    await checkInputs(check, stage);
  }
  {
    await using stage = await createStage({ width: NARROW });
    await checkLife(check, stage);
    await checkLongTexts(check, stage);
  }

  const faults = [...places].map(
    ([problem, where]) => `  - ${said.get(problem)} (${[...where].join(", ")}): ${problem}`,
  );
  if (faults.length === 0) return;
  throw new Error(
    `The renderer "${name}" has ${formatCount(faults.length, "fault")}:\n${faults.join("\n")}`,
  );
}
