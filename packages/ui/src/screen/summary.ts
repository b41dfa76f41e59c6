import type { Call, SessionState } from "#model";
import {
  callsIn,
  formatCount,
  formatDuration,
  formatNumber,
  netChanges,
  sessionStats,
} from "#model";
import { costText, tokensText } from "#model/internal";
import { oneLine } from "#text";
import { tableRows } from "../render/blocks/table";
import type { ReportLayout, Section } from "../render/session/reports";
import {
  BLANK_SECTION,
  changeTitle,
  failureSections,
  headingSection,
} from "../render/session/reports";
import { rendererDiffs } from "../render/session/turn";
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

function toolRows(
  state: SessionState,
  failures: readonly Call[],
  width: number,
  glyphs: Glyphs,
): Row[] {
  const tools = [...sessionStats(state).tools].sort(
    ([, a], [, b]) => (b.milliseconds ?? 0) - (a.milliseconds ?? 0),
  );
  const longest = tools[0]?.[1].milliseconds || 1;
  const failed = Map.groupBy(failures, (call) => call.name || "unknown");
  const barCells = width >= NARROWEST_WITH_BARS ? BAR_CELLS : 0;
  const rows = tools.slice(0, MOST_LISTED).map(([name, { calls, milliseconds }]): Row[] => [
    [
      {
        text: cutMiddle(
          oneLine(name),
          Math.max(4, width - FIGURES_WIDTH - barCells),
          glyphs.ellipsis,
        ),
      },
    ],
    [{ text: formatNumber(calls) }],
    [
      {
        text: failed.has(name) ? formatNumber(failed.get(name)?.length ?? 0) : "",
        color: "error",
      },
    ],
    [{ text: milliseconds === undefined ? "" : formatDuration(milliseconds) }],
    [
      {
        text: glyphs.filled.repeat(Math.round(((milliseconds ?? 0) / longest) * barCells)),
        color: "primary",
      },
    ],
  ]);
  const header = ["tool", "calls", "failures", "time"].map((text) => [{ text }]);
  return tableRows(
    header,
    barCells > 0 ? rows : rows.map((row) => row.slice(0, -1)),
    width,
    glyphs,
  );
}

function usageLines({ usage }: SessionState, width: number): Row[] {
  const text = [tokensText(usage), costText(usage)].filter(Boolean).join(", ");
  return wrapWords([text ? { text } : muted("The source reports none.")], width);
}

/** Time by tool, failures, files changed and tokens. */
export function summarySections(state: SessionState, layout: ReportLayout): Section[] {
  const { width, glyphs, registry } = layout;
  const changes = netChanges(state, { diffOf: rendererDiffs(registry) }).filter(
    ({ diff }) => diff !== "",
  );
  return [
    headingSection("Time by tool"),
    { rows: toolRows(state, callsIn(state).filter(isFailure), width, glyphs) },
    BLANK_SECTION,
    ...failureSections(state, layout),
    BLANK_SECTION,
    headingSection(`${formatCount(changes.length, "file")} changed`),
    ...changes.map((change) => ({ rows: [changeTitle(change, layout)], entries: change.calls })),
    BLANK_SECTION,
    headingSection("Tokens"),
    { rows: usageLines(state, width) },
  ];
}
