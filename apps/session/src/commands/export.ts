import { basename } from "node:path";
import { formatBytes, formatCount } from "../../../../packages/model/src/format";
import { oneLine } from "../../../../packages/model/src/text/controls";
import { checkDestination, writeDestination } from "../export/destination";
import type { Export, Recording } from "../export/recording";
import { type ExportOptions, type Request, requestOf } from "../export/request";
import { openInput } from "../input/open-input";
import { createSkipReporter, type SkipReporter } from "../input/skip-reporter";
import { isPiped } from "./view";

async function openRecording(
  file: string | undefined,
  format: string | undefined,
  skips: SkipReporter,
): Promise<Recording> {
  if (file === undefined && !isPiped()) return { batches: [(await import("../demo")).demoEvents()] };
  const { batches } = await openInput({ file, format, onSkip: skips.onSkip });
  return {
    // An export is made to be passed on, so the folders of this machine stay out of its title.
    name: file === undefined || file === "-" ? undefined : basename(file),
    batches,
    omissions: () =>
      skips.count > 0 ? [`Left out: ${formatCount(skips.count, "unreadable line")} of the input.`] : [],
  };
}

async function draw(recording: Recording, request: Request, options: ExportOptions): Promise<Export> {
  const setting = { ...request, look: (await import("../export/look")).pinnedLook(options) };
  if (request.kind === "still") return (await import("../export/still")).exportStill(recording, setting);
  if (request.kind === "page") return (await import("../export/page")).exportPage(recording, setting);
  const { printFilm, shoot } = await import("../export/film");
  return printFilm(await shoot(recording, setting));
}

/** Writes a file, a pipe or else the demo as an SVG picture or an HTML page. */
export async function exportSession(file: string | undefined, options: ExportOptions): Promise<void> {
  const request = requestOf(options);
  checkDestination(options.output, "--output", [file]);
  const skips = createSkipReporter(file);
  const recording = await openRecording(file, options.format, skips);
  const { text, omissions } = await draw(recording, request, options).finally(skips.flush);
  writeDestination(options.output, text);
  const done = `Wrote ${oneLine(options.output)} (${formatBytes(Buffer.byteLength(text))}).`;
  process.stderr.write(`${[done, ...omissions].join("\n")}\n`);
}
