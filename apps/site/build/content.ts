import type { Tokens } from "marked";
import { type Fields, type Outcome, outcomeOf } from "../../../packages/model/src/index";
import { type CallInput, getSpinnerNames } from "../../../packages/ui/src/render";
import { LANDING_NAMES } from "../../../packages/ui/src/render/motion/landings";
import { MOTION_NAMES } from "../../../packages/ui/src/render/motion/signatures";
import { OWN_PRESETS } from "../../../packages/ui/src/render/spinners/presets";
import { FLAVOURS } from "../../../packages/ui/src/render/theme/roles";
import { demoEvents } from "../../session/src/input/demo";
import { outcomesOf, SAMPLES, type Sample } from "../../session/src/screens/gallery/samples";
import type { SiteContent, ToolExhibit } from "./content-types";
import { readSource, tokensIn } from "./manual";

/** The sample's completed call, with other facts about its result. */
function completedWith({ calls }: Sample, metadata: Fields, output?: string): CallInput {
  const { state } = calls.completed;
  if (state.status !== "completed") return calls.completed;
  const changed = { output: output ?? state.output, metadata: { ...state.metadata, ...metadata } };
  return { ...calls.completed, state: { ...state, ...changed } };
}

/** A sample in every outcome that its tool can have. */
function exhibitOf(sample: Sample): ToolExhibit {
  const { name, about, calls } = sample;
  const { waiting, denied, cancelled, unfinished } = outcomesOf(sample);
  const { state } = calls.completed;
  const isJob = state.status === "completed" && state.metadata?.job !== undefined;
  const candidates: Record<Outcome, CallInput> = {
    pending: calls.pending,
    waiting,
    running: calls.running,
    started: completedWith(sample, isJob ? { job: "running", jobExit: undefined } : {}, ""),
    completed: calls.completed,
    failed: calls.error,
    warning: completedWith(sample, {}, "9 pass\n1 fail\n"),
    ended: completedWith(sample, { unverified: true, exit: undefined, jobExit: undefined }),
    denied,
    cancelled,
    unfinished,
  };
  // Only a command can end in a warning, and only a job outlives its call.
  const possible = Object.entries(candidates).filter(
    ([outcome, call]) => outcomeOf(call) === outcome,
  );
  return { name, about, calls: Object.fromEntries(possible) };
}

/** The README's first program. */
function firstProgram(): string {
  const blocks = tokensIn<Tokens.Code>(readSource("README.md"), "code");
  const program = blocks.find(({ text }) => text.includes("runAgent("));
  if (!program) throw new Error("The README has no program that calls runAgent.");
  return program.text;
}

/** The kit's own lists, as data. Some of them sit beside terminal code that a browser cannot load. */
export function gatherContent(): SiteContent {
  const isOwn = (name: string): boolean => Object.hasOwn(OWN_PRESETS, name);
  return {
    firstProgram: firstProgram(),
    demo: demoEvents(),
    tools: SAMPLES.map(exhibitOf),
    ownSpinners: getSpinnerNames().filter(isOwn),
    otherSpinners: getSpinnerNames().filter((name) => !isOwn(name)),
    flavours: FLAVOURS,
    motions: MOTION_NAMES,
    landings: LANDING_NAMES,
  };
}
