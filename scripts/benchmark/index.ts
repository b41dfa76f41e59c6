import { Command, InvalidArgumentError } from "commander";
import { AGENT_CASES } from "./agent-cases";
import { COMMAND_CASES } from "./command-cases";
import { figureTables, machineLine, targetTable } from "./report";
import { RIVAL_CASES } from "./rival-cases";
import { briefRuns, runCases } from "./schedule";
import { SCREEN_CASES } from "./screen-cases";
import type { Case, Subject } from "./types";
import { type Settings, Workshop } from "./workshop";

const CASES = [...RIVAL_CASES, ...AGENT_CASES, ...SCREEN_CASES, ...COMMAND_CASES];

const alone = (subject: Subject): Case => ({
  name: subject.id,
  title: subject.label,
  schedule: "steady",
  subjects: [subject],
  targets: [],
});

/** What `--only` may name: a case, or one of its measurements. */
const CHOICES = new Map(
  [...CASES, ...CASES.flatMap(({ subjects }) => subjects.map(alone))].map((one) => [one.name, one]),
);

function parsePositive(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a number above 0.");
}

function parseChoice(name: string): Case {
  const chosen = CHOICES.get(name);
  if (chosen) return chosen;
  throw new InvalidArgumentError(`The choices are ${[...CHOICES.keys()].join(", ")}.`);
}

const options = new Command("bun scripts/benchmark/index.ts")
  .description(
    "Measures toolglow against its targets, and prints Markdown. Progress goes to standard error.",
  )
  .option(
    "--only <names>",
    `cases (${CASES.map(({ name }) => name).join(",")}) or single measurements`,
    (text) => text.split(",").map(parseChoice),
  )
  .option(
    "--runs <count>",
    "how often each case is run; a brief one more than twice as often",
    (text) => Math.ceil(parsePositive(text)),
    3,
  )
  .option("--seconds <count>", "how long a steady screen is measured", parsePositive, 4)
  .option("--apart", "run one contender at a time, which takes about three times as long")
  .option("--profile <folder>", "write the contenders' CPU profiles there, which slows them down")
  .parse()
  .opts<Settings & { only?: Case[] }>();

const workshop = new Workshop(options);
process.on("exit", () => workshop.remove()).on("SIGINT", () => process.exit(130));

const results = await runCases(options.only ?? CASES, workshop);
const report = [
  machineLine(options.runs, briefRuns(options.runs), options.seconds),
  "## Targets",
  targetTable(results),
  "## Measurements",
  ...results.flatMap(figureTables),
];
console.log(report.join("\n\n"));
