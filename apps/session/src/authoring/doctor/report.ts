import { formatCount } from "#model";
import type { CheckItem, Row } from "#render";
import { BashTool, EditTool, GrepTool, ReadTool, TaskTool, WebFetchTool } from "#render";
import { bodyRows, GLYPHS, type GlyphSet, iconsFor, muted, wrapWords } from "#ui/internal";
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

function sampleRows(chosen: GlyphSet, width: number): Row[] {
  // Someone who has ASCII chosen for them may have a terminal that anything else garbles.
  const sets = chosen === "ascii" ? [chosen] : SETS;
  const rows = sets.map(
    (set): Row => [
      muted(`  ${set.padEnd(9)}`),
      { text: sampleGlyphs(set) },
      muted(set === chosen ? "  (in use)" : ""),
    ],
  );
  const advice = "Choose the first set that shows no boxes, with --glyphs or TOOLGLOW_GLYPHS.";
  return [
    [{ text: "Glyphs", bold: true }],
    ...rows,
    ...(sets.length > 1 ? wrapWords([muted(advice)], width) : []),
  ];
}

/** The checks, a sample of the glyph sets, and the verdict. */
export function reportRows(checks: readonly Check[], set: GlyphSet, width: number): Row[] {
  const items = checks.map(({ summary, status, fix }) => ({
    label: summary,
    status: STATUSES[status],
    detail: fix,
  }));
  const failures = checks.filter(({ status }) => status === "failed").length;
  const verdict: Row = failures
    ? [{ text: `${formatCount(failures, "check")} failed.`, color: "error" }]
    : [{ text: "No check failed.", color: "success" }];
  return [
    ...bodyRows([{ type: "checklist", items }], { width, glyphs: GLYPHS[set] }),
    [],
    ...sampleRows(set, width),
    [],
    verdict,
  ];
}
