import { Command, InvalidArgumentError } from "commander";
import { COMMAND_CASES } from "./command-cases";
import { figureTables, formatFigure, machineLine, targetTable } from "./report";
import { SCREEN_CASES } from "./screen-cases";
import { quantile } from "./statistics";
import type { Figures, Lookup, Subject } from "./types";
import { type Settings, Workshop } from "./workshop";

const CASES = [...SCREEN_CASES, ...COMMAND_CASES];

const distinct = (subjects: readonly Subject[]): Subject[] => [
  ...new Map(subjects.map((subject) => [subject.id, subject])).values(),
];

const SUBJECTS = distinct(CASES.flatMap(({ subjects }) => subjects));
const BRIEF_REPEATS = 5;

function parsePositive(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

function parseNames(text: string): string[] {
  const known = [...CASES.map(({ name }) => name), ...SUBJECTS.map(({ id }) => id)];
  const names = text.split(",");
  if (names.every((name) => known.includes(name))) return names;
  throw new InvalidArgumentError(`The choices are ${known.join(", ")}.`);
}

const options = new Command("bun scripts/benchmark/index.ts")
  .description(
    "Measures toolglow against its targets, and prints Markdown. Progress goes to standard error.",
  )
  .option(
    "--only <names>",
    `cases (${CASES.map(({ name }) => name).join(",")}) or single measurements`,
    parseNames,
  )
  .option(
    "--runs <count>",
    `how often each is measured; a brief one ${BRIEF_REPEATS} times as often`,
    (text) => Math.ceil(parsePositive(text)),
    3,
  )
  .option("--seconds <count>", "how long a steady screen is measured", parsePositive, 4)
  .option("--profile <folder>", "write the contenders' CPU profiles there, which slows them down")
  .parse()
  .opts<Settings & { only?: string[]; runs: number }>();

const { only, runs } = options;
const cases = CASES.filter(({ name }) => only?.includes(name) ?? true);
const subjects = distinct([
  ...cases.flatMap((one) => one.subjects),
  ...SUBJECTS.filter(({ id }) => only?.includes(id)),
]);
const workshop = new Workshop(options);
process.on("exit", () => workshop.remove()).on("SIGINT", () => process.exit(130));

// Contenders take turns, so that a busy spell on the machine falls on all contenders alike.
const results: { id: string; figures: Figures }[] = [];
const brief = subjects.filter(({ table }) => table.isBrief);
const round = [
  ...subjects.filter(({ table }) => !table.isBrief),
  ...Array.from({ length: BRIEF_REPEATS }, () => brief).flat(),
];
// A steady screen warms up within its process. A command's files have to be in the system's cache.
for (const { measure } of brief) await measure(workshop);
for (let run = 1; run <= runs; run++) {
  for (const { id, table, measure } of round) {
    const figures = await measure(workshop);
    results.push({ id, figures });
    const shown = Object.keys(table.columns).map(
      (name) => `${name} ${formatFigure(figures[name] ?? Number.NaN)}`,
    );
    process.stderr.write(`${run}/${runs} ${id}: ${shown.join(", ")}\n`);
  }
}

const median: Lookup = (subject, name) =>
  quantile(
    results.flatMap(({ id, figures }) => (id === subject.id ? (figures[name] ?? []) : [])),
    0.5,
  );
const targets = cases.length > 0 ? [targetTable(cases, median)] : [];
console.log(
  [
    machineLine(runs, runs * BRIEF_REPEATS, options.seconds),
    ...figureTables(subjects, median),
    ...targets,
  ].join("\n\n"),
);
