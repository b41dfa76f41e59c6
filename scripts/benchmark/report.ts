import { cpus, release, totalmem, type } from "node:os";
import { devDependencies } from "../../package.json";
import type { Case, Lookup, Subject } from "./types";

export function formatFigure(value: number): string {
  return value.toLocaleString("en", {
    maximumFractionDigits: value >= 100 ? 0 : value >= 10 ? 1 : 2,
  });
}

const row = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;

export function machineLine(runs: number, briefRuns: number, seconds: number): string {
  const processor = `${cpus()[0]?.model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const software = `${type()} ${release()}, Bun ${Bun.version}, OpenTUI ${devDependencies["@opentui/core"]}`;
  return `${processor}; ${software}. Runs of each, whose median is shown: ${runs}, or ${briefRuns} of a brief one. A steady screen is measured for ${seconds} s.`;
}

export function figureTables(subjects: readonly Subject[], median: Lookup): string[] {
  return [...Map.groupBy(subjects, (subject) => subject.table)].map(
    ([{ title, columns }, members]) => {
      const names = Object.keys(columns);
      return [
        `### ${title}\n`,
        row(["", ...Object.values(columns)]),
        row(["---", ...names.map(() => "--:")]),
        ...members.map((subject) =>
          row([subject.label, ...names.map((name) => formatFigure(median(subject, name)))]),
        ),
      ].join("\n");
    },
  );
}

export function targetTable(cases: readonly Case[], median: Lookup): string {
  const rows = cases.flatMap(({ title, targets }) =>
    targets.map(({ text, unit, value, isMet }, index) => {
      const measured = value(median);
      return row([
        index === 0 ? title : "",
        text,
        formatFigure(measured) + unit,
        isMet(measured) ? "met" : "**missed**",
      ]);
    }),
  );
  return [
    "### Targets\n",
    row(["Case", "Target", "Measured", ""]),
    row(["---", "---", "--:", "---"]),
    ...rows,
  ].join("\n");
}
