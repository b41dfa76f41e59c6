import { basename } from "node:path";
import { isPiped } from "../../../../packages/agent/src/internal";
import { formatBytes, formatCount } from "../../../../packages/model/src";
import { oneLine } from "../../../../packages/model/src/internal";
import type { ExportSource } from "../../../../packages/ui/src/render";
import { exportSession } from "../../../../packages/ui/src/render";
import { openInput } from "../input/open-input";
import { createSkipReporter, type SkipReporter } from "../input/skip-reporter";
import { checkDestination, writeDestination } from "../output/destination";
import { type ExportFlags, requestOf } from "../output/export-request";

async function openSource(
  file: string | undefined,
  format: string | undefined,
  skips: SkipReporter,
): Promise<ExportSource> {
  if (file === undefined && !isPiped()) return { batches: [(await import("../input/demo")).demoEvents()] };
  const { batches } = await openInput({ file, format, onSkip: skips.onSkip });
  return {
    // An export is made to be passed on, so the folders of this machine stay out of its title.
    name: file === undefined || file === "-" ? undefined : basename(file),
    batches,
    omissions: () =>
      skips.count > 0 ? [`Left out: ${formatCount(skips.count, "unreadable line")} of the input.`] : [],
  };
}

/** Writes a file, a pipe or else the demo as an SVG picture or an HTML page. */
export async function exportCommand(file: string | undefined, options: ExportFlags): Promise<void> {
  const request = requestOf(options);
  checkDestination(options.output, "--output", [file]);
  const skips = createSkipReporter(file);
  const source = await openSource(file, options.format, skips);
  const { text, omissions } = await exportSession(source, { ...options, ...request }).finally(skips.flush);
  writeDestination(options.output, text);
  const done = `Wrote ${oneLine(options.output)} (${formatBytes(Buffer.byteLength(text))}).`;
  process.stderr.write(`${[done, ...omissions].join("\n")}\n`);
}
