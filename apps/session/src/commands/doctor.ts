import { hasColor } from "#agent/internal";
import { resolveGlyphs, toAnsi, toText } from "#render";
import { runChecks } from "../authoring/doctor";
import { checkHosts } from "../authoring/doctor/hosts";
import { reportRows, sampleGlyphs } from "../authoring/doctor/report";
import type { LookFlags } from "../options";
import { print } from "../output/stdout";

export async function doctor(options: LookFlags & { json?: boolean }): Promise<void> {
  const checks = [...runChecks(process.cwd(), process.env), ...(await checkHosts())];
  const ok = checks.every(({ status }) => status !== "failed");
  const set = resolveGlyphs(options.glyphs);
  if (!ok) process.exitCode = 1;
  if (options.json) {
    return print(
      `${JSON.stringify({ ok, checks, glyphs: { set, sample: sampleGlyphs(set) } }, undefined, 2)}\n`,
    );
  }
  // Piped lines stay whole, so that a fix can be searched for and copied.
  const lines = reportRows(checks, set, process.stdout.columns || Number.POSITIVE_INFINITY);
  await print(`${(hasColor() ? toAnsi : toText)(lines)}\n`);
}
