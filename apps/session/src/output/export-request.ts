import type { ExportOptions } from "#export";
import { Failure } from "#system";
import { oneLine } from "#text";
import type { LookFlags } from "../options";

export type ExportFlags = LookFlags & {
  output: string;
  columns?: string;
  rows?: string;
  format?: string;
  replay?: boolean;
  speed?: number;
  turn?: number;
  last?: boolean;
  redact?: boolean;
};

export type ExportRequest = {
  kind: ExportOptions["kind"];
  columns: number;
  rows: number;
  speed: number;
};

function cells(
  flag: string,
  text: string | undefined,
  least: number,
  usual: number,
  most: number,
): number {
  if (text === undefined) return usual;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Failure(
    `${flag} must be a whole number from ${least} to ${most}, not "${oneLine(text)}".`,
    2,
  );
}

function kindOf({ output, replay }: ExportFlags): ExportRequest["kind"] {
  if (/\.svg$/i.test(output)) return replay ? "animation" : "svg";
  if (!/\.(?:html?|md|markdown)$/i.test(output))
    throw new Failure(
      `--output must end in .svg or .html or .md, and "${oneLine(output)}" does not.`,
      2,
    );
  if (replay)
    throw new Failure(
      "--replay and --speed make an animated picture, so --output must end in .svg.",
      2,
    );
  return /\.html?$/i.test(output) ? "html" : "markdown";
}

export function requestOf(options: ExportFlags): ExportRequest {
  const kind = kindOf(options);
  if (options.rows !== undefined && kind !== "animation")
    throw new Failure("--rows needs --replay. Without it, an export is as tall as the session.", 2);
  return {
    kind,
    columns: cells("--columns", options.columns, 20, 100, 300),
    rows: cells("--rows", options.rows, 6, 28, 100),
    speed: options.speed ?? 1,
  };
}
