import { cpus, release, totalmem, type } from "node:os";
import { devDependencies } from "../../package.json";
import { quantile } from "./statistics";
import type { Lookup, Result, Run, Target } from "./types";

export function formatFigure(value: number): string {
  const decimals = [100, 10].filter((bound) => value < bound).length;
  return value.toLocaleString("en", { maximumFractionDigits: decimals });
}

const row = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;

const lookupIn =
  (run: Run): Lookup =>
  (subject, figure) =>
    run.get(subject.id)?.[figure] ?? Number.NaN;

export function machineLine(runs: number, briefRuns: number, seconds: number): string {
  const processor = `${cpus()[0]?.model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const software = `${type()} ${release()}, Bun ${Bun.version}, OpenTUI ${devDependencies["@opentui/core"]}`;
  return `${processor}; ${software}. Runs of each, whose median is shown: ${runs}, or ${briefRuns} of a brief case. A steady screen is measured for ${seconds} s.`;
}

/** The median of each figure of a case's subjects. */
export function figureTables({ case: { title, subjects }, runs }: Result): string[] {
  if (runs.length === 0) return [];
  const tables = [...Map.groupBy(subjects, ({ table }) => table)].map(([table, members]) => {
    const names = Object.keys(table);
    const rows = members.map((subject) => {
      const valuesOf = (name: string): number[] => runs.map((run) => lookupIn(run)(subject, name));
      const medians = names.map((name) => formatFigure(quantile(valuesOf(name), 0.5)));
      return row([subject.label, ...medians]);
    });
    const head = [row(["", ...Object.values(table)]), row(["---", ...names.map(() => "--:")])];
    return [...head, ...rows].join("\n");
  });
  return [`### ${title}`, ...tables];
}

/** A target's median, its range and its verdict. A ratio is taken within each run. */
function targetCells({ unit, value, isMet }: Target, runs: readonly Run[]): string[] {
  const values = runs.map((run) => value(lookupIn(run)));
  const median = quantile(values, 0.5);
  const [least, most] = [Math.min(...values), Math.max(...values)].map(formatFigure);
  const verdict = isMet?.(median) ? "met" : "**missed**";
  return [
    formatFigure(median) + unit,
    least === most ? "" : `${least} to ${most}`,
    isMet ? verdict : "",
  ];
}

export function targetTable(results: readonly Result[]): string {
  const rows = results.flatMap(({ case: { title, targets }, runs, obstacle }) =>
    targets.map((target, index) => {
      const cells = obstacle ? ["", "", `not measured: ${obstacle}`] : targetCells(target, runs);
      return row([index === 0 ? title : "", target.text, ...cells]);
    }),
  );
  const head = ["Case", "Target", "Measured", "Over the runs", ""];
  return [row(head), row(["---", "---", "--:", "--:", "---"]), ...rows].join("\n");
}
