import type { Call } from "../../../../packages/model/src/call";
import { isWrapper } from "../../../../packages/model/src/call";
import { formatCount, formatDuration, formatNumber } from "../../../../packages/model/src/format";
import { countLines } from "../../../../packages/model/src/live-output";
import { outcomeOf } from "../../../../packages/model/src/outcome";
import type { SessionState } from "../../../../packages/model/src/session";
import { sessionStats } from "../../../../packages/model/src/stats";
import { oneLine } from "../../../../packages/model/src/text/controls";
import { asFields, asList, asText } from "../../../../packages/model/src/values";
import { countChanges, parseDiff } from "../../../../packages/ui/src/diff/parse";
import { fillState } from "../../../../packages/ui/src/registry/describe";
import { layOutHeader } from "../../../../packages/ui/src/registry/header-line";
import { callDiff, describe } from "../../../../packages/ui/src/registry/lookup";
import { type Line, muted } from "../../../../packages/ui/src/text/line";
import { relativeTo } from "../../../../packages/ui/src/text/paths";
import { tableLines } from "../../../../packages/ui/src/text/table";
import { cutMiddle } from "../../../../packages/ui/src/text/width";
import { wrapWords } from "../../../../packages/ui/src/text/wrap";
import type { Glyphs } from "../../../../packages/ui/src/theme/glyphs";
import { costText, tokensText } from "../output/usage";
import { isFailure } from "./find";

const MOST_LISTED = 200;
const BAR_CELLS = 16;
const NARROWEST_WITH_BARS = 60;
/** The three columns of figures, and the gaps. */
const FIGURES_WIDTH = 28;

const heading = (text: string): Line[] => [[], [{ text, bold: true, color: "accent" }]];

type Change = { added: number; removed: number };

/** The files that completed calls changed, with the lines added and removed where the calls say. */
export function changedFiles(calls: readonly Call[], folder: string | undefined): Map<string, Change> {
  const files = new Map<string, Change>();
  const note = (name: unknown, { added, removed }: Change): void => {
    const path = relativeTo(oneLine(asText(name)), folder);
    const before = files.get(path) ?? { added: 0, removed: 0 };
    if (path) files.set(path, { added: before.added + added, removed: before.removed + removed });
  };
  for (const call of calls) {
    if (outcomeOf(call) !== "completed" || isWrapper(call) || !["edit", "write", "patch"].includes(call.tool)) continue;
    const state = fillState(call.state);
    const parsed = parseDiff(callDiff(call, state));
    for (const file of parsed) note(state.input.filePath ?? file.path, countChanges([file]));
    if (parsed.length > 0) continue;
    note(state.input.filePath, { added: countLines(asText(state.input.content)), removed: 0 });
    for (const file of asList(state.input.files)) note(asFields(file).path, { added: 0, removed: 0 });
  }
  return files;
}

function toolLines(state: SessionState, failures: readonly Call[], width: number, glyphs: Glyphs): Line[] {
  const tools = [...sessionStats(state).tools].sort(([, a], [, b]) => (b.milliseconds ?? 0) - (a.milliseconds ?? 0));
  const longest = tools[0]?.[1].milliseconds || 1;
  const failed = Map.groupBy(failures, (call) => call.name || "unknown");
  const barCells = width >= NARROWEST_WITH_BARS ? BAR_CELLS : 0;
  const rows = tools
    .slice(0, MOST_LISTED)
    .map(([name, { calls, milliseconds }]): Line[] => [
      [{ text: cutMiddle(oneLine(name), Math.max(4, width - FIGURES_WIDTH - barCells), glyphs.ellipsis) }],
      [{ text: formatNumber(calls) }],
      [{ text: failed.has(name) ? formatNumber(failed.get(name)?.length ?? 0) : "", color: "error" }],
      [{ text: milliseconds === undefined ? "" : formatDuration(milliseconds) }],
      [{ text: glyphs.filled.repeat(Math.round(((milliseconds ?? 0) / longest) * barCells)), color: "primary" }],
    ]);
  const header = ["tool", "calls", "failures", "time"].map((text) => [{ text }]);
  return tableLines(header, barCells > 0 ? rows : rows.map((row) => row.slice(0, -1)), width, glyphs);
}

function usageLines({ usage }: SessionState, width: number): Line[] {
  const text = [tokensText(usage), costText(usage)].filter(Boolean).join(", ");
  return wrapWords([text ? { text } : muted("The source reports none.")], width);
}

/** Time by tool, failures, files changed and tokens. */
export function summaryLines(state: SessionState, width: number, glyphs: Glyphs): Line[] {
  const calls = state.entries.filter((entry) => entry.kind === "call");
  const failures = calls.filter(isFailure);
  const files = [...changedFiles(calls, state.cwd)];
  const rest = (count: number): Line[] =>
    count > MOST_LISTED ? [[muted(`and ${formatNumber(count - MOST_LISTED)} more`)]] : [];
  return [
    ...heading("Time by tool").slice(1),
    ...toolLines(state, failures, width, glyphs),
    ...heading(formatCount(failures.length, "failure")),
    ...failures.slice(0, MOST_LISTED).map((call) => layOutHeader(describe(call, state.cwd), width, glyphs, "", 1).line),
    ...rest(failures.length),
    ...heading(`${formatCount(files.length, "file")} changed`),
    ...files
      .slice(0, MOST_LISTED)
      .map(
        ([path, { added, removed }]): Line => [
          { text: cutMiddle(path, width - 14, glyphs.ellipsis) },
          { text: added ? ` +${added}` : "", color: "diffAdded" },
          { text: removed ? ` -${removed}` : "", color: "diffRemoved" },
        ],
      ),
    ...rest(files.length),
    ...heading("Tokens"),
    ...usageLines(state, width),
  ];
}
