import { resolveGlyphs } from "../../../../packages/ui/src/theme/settings";
import { runChecks } from "../doctor";
import { reportLines, sampleGlyphs } from "../doctor/report";
import type { LookOptions } from "../options";
import { lineForOutput } from "../output/ansi";
import { print } from "../output/stdout";

export async function doctor(options: LookOptions & { json?: boolean }): Promise<void> {
  const checks = runChecks(process.cwd(), process.env);
  const ok = checks.every(({ status }) => status !== "failed");
  const set = resolveGlyphs(options.glyphs);
  if (!ok) process.exitCode = 1;
  if (options.json) {
    return print(`${JSON.stringify({ ok, checks, glyphs: { set, sample: sampleGlyphs(set) } }, undefined, 2)}\n`);
  }
  // Piped lines stay whole, so that a fix can be searched for and copied.
  const lines = reportLines(checks, set, process.stdout.columns || Number.POSITIVE_INFINITY);
  await print(lines.map((line) => `${lineForOutput(line)}\n`).join(""));
}
