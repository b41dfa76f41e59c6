import { formatFigure } from "./report";
import type { Case, Figures, Result, Run, Subject } from "./types";
import type { Ready, Workshop } from "./workshop";

/** How often a brief case is run, where the others are run so often. */
export const briefRuns = (runs: number): number => 2 * runs + 1;

/** Holds back each of `count` contenders until the last has started up, so that no start falls in a measured time. */
function startingLine(count: number): Ready {
  const start = Promise.withResolvers<void>();
  let missing = count;
  return () => {
    missing -= 1;
    if (missing === 0) start.resolve();
    return start.promise;
  };
}

async function measure(subject: Subject, workshop: Workshop, ready: Ready): Promise<Figures> {
  const figures = await subject.measure(workshop, ready);
  const shown = Object.keys(subject.table).map(
    (name) => `${name} ${formatFigure(figures[name] ?? Number.NaN)}`,
  );
  process.stderr.write(`${subject.id}: ${shown.join(", ")}\n`);
  return figures;
}

async function sideBySide(
  subjects: readonly Subject[],
  workshop: Workshop,
  ready = startingLine(subjects.length),
): Promise<Run> {
  const measuring = subjects.map(
    async (subject) => [subject.id, await measure(subject, workshop, ready)] as const,
  );
  return new Map(await Promise.all(measuring));
}

async function inTurn(subjects: readonly Subject[], workshop: Workshop): Promise<Run> {
  const run = new Map<string, Figures>();
  for (const subject of subjects)
    run.set(subject.id, await measure(subject, workshop, startingLine(1)));
  return run;
}

async function repeated(count: number, run: () => Promise<Run>): Promise<Run[]> {
  const runs: Run[] = [];
  while (runs.length < count) runs.push(await run());
  return runs;
}

async function runsOf(one: Case, workshop: Workshop): Promise<Run[]> {
  const { schedule, subjects, repeats = 1 } = one;
  const { runs, apart } = workshop.settings;
  if (schedule === "brief") {
    // The first run brings a command's files into the system's cache.
    const all = await repeated(1 + repeats * briefRuns(runs), () => inTurn(subjects, workshop));
    return all.slice(1);
  }
  const count = schedule === "counted" ? 1 : runs;
  if (apart) return repeated(count, () => inTurn(subjects, workshop));
  if (schedule !== "settled") return repeated(count, () => sideBySide(subjects, workshop));
  const ready = startingLine(count * subjects.length);
  return Promise.all(Array.from({ length: count }, () => sideBySide(subjects, workshop, ready)));
}

async function resultOf(one: Case, workshop: Workshop): Promise<Result> {
  const obstacle = await one.obstacle?.();
  return { case: one, obstacle, runs: obstacle ? [] : await runsOf(one, workshop) };
}

/** Measures the cases, and gives their results in the same order. */
export async function runCases(cases: readonly Case[], workshop: Workshop): Promise<Result[]> {
  const isCounted = ({ schedule }: Case): boolean =>
    schedule === "counted" && !workshop.settings.apart;
  const results: Result[] = [];
  for (const one of cases) if (!isCounted(one)) results.push(await resultOf(one, workshop));
  const counting = cases.filter(isCounted).map((one) => resultOf(one, workshop));
  results.push(...(await Promise.all(counting)));
  return results.toSorted((a, b) => cases.indexOf(a.case) - cases.indexOf(b.case));
}
