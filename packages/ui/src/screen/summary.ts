import type { Call, SessionState } from "../../../model/src";
import {
  asFields,
  asList,
  asText,
  countChanges,
  countLines,
  formatCount,
  formatDuration,
  formatNumber,
  outcomeOf,
  parseDiff,
  sessionStats,
} from "../../../model/src";
import { costText, isWrapper, oneLine, tokensText } from "../../../model/src/internal";
import { tableRows } from "../render/blocks/table";
import { fillState } from "../render/call/facts";
import { headerRow } from "../render/call/header";
import { callDiff, descriptionOf } from "../render/registry/lookup";
import { relativeTo } from "../render/text/paths";
import { muted, type Row } from "../render/text/row";
import { cutMiddle } from "../render/text/width";
import { wrapWords } from "../render/text/wrap";
import type { Glyphs } from "../render/theme/glyphs";
import { isFailure } from "./find";

const MOST_LISTED = 200;
const BAR_CELLS = 16;
const NARROWEST_WITH_BARS = 60;
/** The three columns of figures, and the gaps. */
const FIGURES_WIDTH = 28;

const heading = (text: string): Row[] => [[], [{ text, bold: true, color: "accent" }]];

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
    if (outcomeOf(call) !== "completed" || isWrapper(call)) continue;
    const state = fillState(call.state);
    const parsed = parseDiff(callDiff(call, state));
    for (const file of parsed) note(state.input.filePath ?? file.path, countChanges([file]));
    if (parsed.length > 0 || !["edit", "write", "patch"].includes(call.tool)) continue;
    note(state.input.filePath, { added: countLines(asText(state.input.content)), removed: 0 });
    for (const file of asList(state.input.files)) note(asFields(file).path, { added: 0, removed: 0 });
  }
  return files;
}

function toolRows(state: SessionState, failures: readonly Call[], width: number, glyphs: Glyphs): Row[] {
  const tools = [...sessionStats(state).tools].sort(([, a], [, b]) => (b.milliseconds ?? 0) - (a.milliseconds ?? 0));
  const longest = tools[0]?.[1].milliseconds || 1;
  const failed = Map.groupBy(failures, (call) => call.name || "unknown");
  const barCells = width >= NARROWEST_WITH_BARS ? BAR_CELLS : 0;
  const rows = tools
    .slice(0, MOST_LISTED)
    .map(([name, { calls, milliseconds }]): Row[] => [
      [{ text: cutMiddle(oneLine(name), Math.max(4, width - FIGURES_WIDTH - barCells), glyphs.ellipsis) }],
      [{ text: formatNumber(calls) }],
      [{ text: failed.has(name) ? formatNumber(failed.get(name)?.length ?? 0) : "", color: "error" }],
      [{ text: milliseconds === undefined ? "" : formatDuration(milliseconds) }],
      [{ text: glyphs.filled.repeat(Math.round(((milliseconds ?? 0) / longest) * barCells)), color: "primary" }],
    ]);
  const header = ["tool", "calls", "failures", "time"].map((text) => [{ text }]);
  return tableRows(header, barCells > 0 ? rows : rows.map((row) => row.slice(0, -1)), width, glyphs);
}

function usageLines({ usage }: SessionState, width: number): Row[] {
  const text = [tokensText(usage), costText(usage)].filter(Boolean).join(", ");
  return wrapWords([text ? { text } : muted("The source reports none.")], width);
}

/** Time by tool, failures, files changed and tokens. */
export function summaryRows(state: SessionState, width: number, glyphs: Glyphs): Row[] {
  const calls = state.entries.filter((entry) => entry.kind === "call");
  const failures = calls.filter(isFailure);
  const files = [...changedFiles(calls, state.cwd)];
  const rest = (count: number): Row[] =>
    count > MOST_LISTED ? [[muted(`and ${formatNumber(count - MOST_LISTED)} more`)]] : [];
  return [
    ...heading("Time by tool").slice(1),
    ...toolRows(state, failures, width, glyphs),
    ...heading(formatCount(failures.length, "failure")),
    ...failures.slice(0, MOST_LISTED).map((call) => headerRow(descriptionOf(call, state.cwd), width, glyphs)),
    ...rest(failures.length),
    ...heading(`${formatCount(files.length, "file")} changed`),
    ...files
      .slice(0, MOST_LISTED)
      .map(
        ([path, { added, removed }]): Row => [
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
