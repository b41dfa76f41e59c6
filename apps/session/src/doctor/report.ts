import { formatCount } from "../../../../packages/model/src/format";
import { type CheckItem, checkLines } from "../../../../packages/ui/src/components/check-list";
import { type Line, muted } from "../../../../packages/ui/src/text/line";
import { wrapWords } from "../../../../packages/ui/src/text/wrap";
import { GLYPHS, type GlyphSet, iconsFor } from "../../../../packages/ui/src/theme/glyphs";
import { BashTool, EditTool, GrepTool, ReadTool, TaskTool, WebFetchTool } from "../../../../packages/ui/src/tools";
import type { Check } from "./check";

const STATUSES: Readonly<Record<Check["status"], CheckItem["status"]>> = {
  ok: "completed",
  skipped: "pending",
  warning: "warning",
  failed: "error",
};

const SETS = ["nerd", "unicode", "ascii"] as const;
const SAMPLED = [BashTool, ReadTool, EditTool, GrepTool, WebFetchTool, TaskTool];

/** Some marks, then an icon of each of a few tools. */
export function sampleGlyphs(set: GlyphSet): string {
  const { completed, failed, denied, bar, branch, prompt } = GLYPHS[set];
  const icons = SAMPLED.flatMap((tool) => iconsFor(tool.animation?.icons, set).slice(0, 1));
  return [completed, failed, denied, bar, branch, prompt, ...icons].join(" ");
}

function sampleLines(chosen: GlyphSet, width: number): Line[] {
  // Someone who has ASCII chosen for them may have a terminal that anything else garbles.
  const sets = chosen === "ascii" ? [chosen] : SETS;
  const rows = sets.map(
    (set): Line => [
      muted(`  ${set.padEnd(9)}`),
      { text: sampleGlyphs(set) },
      muted(set === chosen ? "  (in use)" : ""),
    ],
  );
  const advice = "Choose the first set that shows no boxes, with --glyphs or TOOLGLOW_GLYPHS.";
  return [[{ text: "Glyphs", bold: true }], ...rows, ...(sets.length > 1 ? wrapWords([muted(advice)], width) : [])];
}

export function reportLines(checks: readonly Check[], set: GlyphSet, width: number): Line[] {
  const items = checks.map(({ summary, status, fix }) => ({ label: summary, status: STATUSES[status], detail: fix }));
  const failures = checks.filter(({ status }) => status === "failed").length;
  const verdict: Line = failures
    ? [{ text: `${formatCount(failures, "check")} failed.`, color: "error" }]
    : [{ text: "No check failed.", color: "success" }];
  return [...checkLines(items, width, GLYPHS[set]), [], ...sampleLines(set, width), [], verdict];
}
