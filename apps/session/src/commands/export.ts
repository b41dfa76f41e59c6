import { basename } from "node:path";
import { isPiped } from "#agent/internal";
import type { ExportSource, Secret } from "#export";
import { exportSession } from "#export";
import { formatBytes, formatCount } from "#model";
import { oneLine } from "#text";
import { chosenFile } from "../input/chosen-file";
import { openInput } from "../input/open-input";
import { createSkipReporter, type SkipReporter } from "../input/skip-reporter";
import { checkDestination, writeDestination } from "../output/destination";
import { type ExportFlags, requestOf } from "../output/export-request";
import { createProgress } from "../output/progress";

async function openSource(
  file: string | undefined,
  format: string | undefined,
  skips: SkipReporter,
  onProgress: (fraction: number) => void,
): Promise<ExportSource> {
  if (file === undefined && !isPiped())
    return { batches: [(await import("../input/demo")).demoEvents()] };
  const { batches } = await openInput({ file, format, onSkip: skips.onSkip, onProgress });
  return {
    // An export is made to be passed on, so the folders of this machine stay out of its title.
    name: file === undefined || file === "-" ? undefined : basename(file),
    batches,
    omissions: () =>
      skips.count > 0
        ? [`Left out: ${formatCount(skips.count, "unreadable line")} of the input.`]
        : [],
  };
}

const LISTED = 20;

/** Names the kinds and the places, and never a secret itself. */
function secretLines(secrets: readonly Secret[], isMasked: boolean): string[] {
  if (secrets.length === 0) return [];
  const list = secrets
    .slice(0, LISTED)
    .map(
      ({ kind, places }) =>
        `  ${kind}: ${places.slice(0, 5).join("; ")}${places.length > 5 ? `; and ${places.length - 5} more` : ""}`,
    );
  if (secrets.length > LISTED) list.push(`  and ${secrets.length - LISTED} more`);
  if (isMasked) return list;
  return [
    `Warning: it holds ${formatCount(secrets.length, "likely secret")}. --redact masks what is found, but cannot find every secret.`,
    ...list,
  ];
}

/** Writes a file, a pipe or else the demo as a picture, a page or Markdown. */
export async function exportCommand(
  given: string | undefined,
  options: ExportFlags,
): Promise<void> {
  const request = requestOf(options);
  const file = await chosenFile(given, options.last);
  const progress = createProgress();
  checkDestination(options.output, "--output", [file]);
  const skips = createSkipReporter(file);
  const source = await openSource(file, options.format, skips, (fraction) =>
    progress.show("Reading", fraction),
  );
  const onProgress = (fraction: number): void => progress.show("Writing", fraction);
  const { text, omissions, secrets } = await exportSession(source, {
    ...options,
    ...request,
    onProgress,
  })
    .finally(progress.clear)
    .finally(skips.flush);
  writeDestination(options.output, text);
  const done = `Wrote ${oneLine(options.output)} (${formatBytes(Buffer.byteLength(text))}).`;
  process.stderr.write(
    `${[done, ...omissions, ...secretLines(secrets, options.redact === true)].join("\n")}\n`,
  );
}
