import { asText } from "#text";
import type { Call } from "./call";
import { metadataOf } from "./call";
import { editsOf } from "./changes/edits";
import { absolutePath, pathWithin } from "./changes/paths";
import { needsOf, provenBy } from "./commands/covers";
import { doesWork, isProbe } from "./commands/probes";
import type { ShellStep } from "./commands/steps";
import { lastList, stepsOf } from "./commands/steps";
import { isTrouble, outcomeOf } from "./outcome";
import type { SessionState, Turn } from "./session-state";
import { mentionsFailure } from "./text/verdict";
import { callsIn } from "./turns";

/** The calls that tried the same thing and did not succeed. */
export type FailureGroup = {
  failures: Call[];
  /** The call that did succeed, after the last of them. */
  passed?: Call;
  /** Why there is nothing to fix: it only looked or asked (`probe`), or was denied, cancelled or left unfinished (`stopped`). */
  aside?: "probe" | "stopped";
};

/** What a call tries. `key` is the same however that is spelled. */
type Attempt = { call: Call; key: string; steps?: ShellStep[]; files: string[] };

/** A group's last failure, and what has yet to pass for it. Any one fact of a need meets it. */
type Unsettled = { group: FailureGroup; key: string; failed: Call; needs: string[][] };

/** Programs that shorten or save an output, and hide the exit code. */
const VIEWERS = new Set(["tail", "head", "cat", "tee"]);

const outputOf = ({ state }: Call): string => ("output" in state && state.output) || "";

function attemptOf(call: Call, cwd: string | undefined): Attempt {
  const { input } = call.state;
  if (input.command === undefined || call.tool === "skill") {
    const files = editsOf(call, cwd).map(({ path }) => path);
    if (files.length > 0) return { call, key: `edit\n${files.join("\n")}`, files };
    const path = input.filePath === undefined ? undefined : pathWithin(asText(input.filePath), cwd);
    return {
      call,
      key: `${call.tool}\n${call.name}\n${asText(path ?? input.url ?? input)}`,
      files,
    };
  }
  const own = input.workdir ?? input.cwd ?? input.directory ?? input.dir_path;
  const folder = absolutePath(`${asText(own ?? metadataOf(call).workdir) || "."}/`, cwd);
  const steps = stepsOf(asText(input.command).trim(), folder);
  const named = steps
    .filter(({ words }) => words[0] !== "cd")
    .map((step) => [
      step.folder,
      step.words,
      step.pipes.filter(([name = ""]) => !VIEWERS.has(name)),
    ]);
  return { call, key: JSON.stringify(named), steps, files: [] };
}

/** The steps that may be the one that failed. */
function suspects(call: Call, steps: readonly ShellStep[]): ShellStep[] {
  const isByExitCode =
    outcomeOf(call) === "failed" && !steps.some(({ words }) => words[0] === "set");
  const candidates = isByExitCode ? lastList(steps) : steps;
  // A later program of a pipe may be the one, and no other command speaks for that.
  const hasOwnPipe = ({ pipes }: ShellStep): boolean =>
    pipes.some(([name = ""]) => !VIEWERS.has(name));
  const working = candidates.filter(doesWork);
  return working.some(hasOwnPipe) ? [] : working;
}

/** Whether a pipe has hidden the exit code of a run whose output says that it failed, or ends as the failure did. */
function hidesFailure({ call, steps = [] }: Attempt, failed: Call): boolean {
  if (!steps.some((step) => doesWork(step) && step.pipes.length > 0)) return false;
  const lastLine = outputOf(failed).trim().split("\n").at(-1) ?? "";
  const output = outputOf(call);
  return mentionsFailure(output) || (lastLine !== "" && output.trimEnd().endsWith(lastLine));
}

/** The steps that a command's success vouches for. */
function provenSteps({ steps = [] }: Attempt): ShellStep[] {
  const last = lastList(steps);
  if (last.some(({ joint }) => joint === "||")) return [];
  return last.filter(({ pipes }) => pipes.every(([name = ""]) => VIEWERS.has(name)));
}

const fileFact = (path: string): string => `file ${path}`;

/** Takes from a failure's needs those that a success has met, and returns whether none is left. */
function settle(failure: Unsettled, success: Attempt, facts: readonly string[]): boolean {
  if (hidesFailure(success, failure.failed)) return false;
  failure.needs = failure.needs.filter((need) => !need.some((fact) => facts.includes(fact)));
  return failure.key === success.key || failure.needs.length === 0;
}

function asideOf({ call, steps }: Attempt): FailureGroup["aside"] {
  const outcome = outcomeOf(call);
  if (outcome !== "failed" && outcome !== "warning") return "stopped";
  return isProbe(call, steps) ? "probe" : undefined;
}

function rank({ passed, aside }: FailureGroup): number {
  if (passed) return 1;
  return aside ? 2 : 0;
}

/** A session's or a turn's failures by what they tried: those that still fail, those that passed later, and the rest. */
export function groupFailures(state: SessionState, turn?: Turn): FailureGroup[] {
  const groups = new Map<string, FailureGroup>();
  /** The failures that each fact bears on, so that a success looks at no others. */
  const awaited = new Map<string, Set<Unsettled>>();

  function fail(attempt: Attempt): void {
    const { call, key, steps = [], files } = attempt;
    const known = groups.get(key);
    const wasFailing = known !== undefined && !known.passed && !known.aside;
    const group = known ?? { failures: [] };
    groups.set(key, group);
    group.failures.push(call);
    group.passed = undefined;
    // A retry that was refused leaves the failure before it standing.
    group.aside = wasFailing ? undefined : asideOf(attempt);
    const needs = [
      ...suspects(call, steps).flatMap(needsOf),
      ...files.map((path) => [fileFact(path)]),
    ];
    const failure = { group, key, failed: call, needs };
    for (const fact of [key, ...needs.flat()])
      awaited.set(fact, (awaited.get(fact) ?? new Set()).add(failure));
  }

  function succeed(attempt: Attempt): void {
    const facts = [
      attempt.key,
      ...provenSteps(attempt).flatMap(provenBy),
      ...attempt.files.map(fileFact),
    ];
    for (const fact of facts) {
      for (const failure of awaited.get(fact) ?? []) {
        const { group, failed } = failure;
        const isOutdated = group.passed !== undefined || group.failures.at(-1) !== failed;
        if (isOutdated) awaited.get(fact)?.delete(failure);
        else if (settle(failure, attempt, facts)) {
          group.passed = attempt.call;
          group.aside = undefined;
        }
      }
    }
  }

  for (const call of callsIn(state, turn)) {
    const outcome = outcomeOf(call);
    // A script that failed only in its calls is listed as those.
    if (metadataOf(call).failedCalls) continue;
    if (isTrouble(outcome)) fail(attemptOf(call, state.cwd));
    else if (outcome === "completed" && groups.size > 0) succeed(attemptOf(call, state.cwd));
  }
  return [...groups.values()].sort((a, b) => rank(a) - rank(b));
}
