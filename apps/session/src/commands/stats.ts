import {
  createSessionState,
  formatCount,
  formatDuration,
  formatNumber,
  type SessionState,
  type SessionStats,
  sessionStats,
  type Tally,
} from "#model";
import { costText, tokensText } from "#model/internal";
import { oneLine } from "#text";
import { openInput } from "../input/open-input";
import { createSkipReporter } from "../input/skip-reporter";
import { safeJson } from "../output/json-events";
import { print } from "../output/stdout";

const NAME_COLUMNS = 60;

/** A damaged file could hold any number of types. */
const MOST_UNKNOWN_TYPES = 100;

function asJson(
  format: string,
  totals: SessionStats,
  skipped: number,
  unknown: ReadonlyMap<string, number>,
): string {
  const { calls, completed, error, unfinished, unverified, failedJobs } = totals;
  const tools = Object.fromEntries([...totals.tools].map(([name, tally]) => [name, tally.calls]));
  const unknownRecords = Object.fromEntries(unknown);
  return safeJson(
    {
      format,
      calls,
      completed,
      error,
      unfinished,
      unverified,
      failedJobs,
      tools,
      skipped,
      unknownRecords,
    },
    2,
  );
}

/** A long name loses its middle, as MCP names differ at their ends. */
function shortName(name: string): string {
  const characters = Array.from(oneLine(name) || "(unprintable)");
  if (characters.length <= NAME_COLUMNS) return characters.join("");
  const kept = Math.floor((NAME_COLUMNS - 3) / 2);
  return `${characters.slice(0, kept).join("")}...${characters.slice(-kept).join("")}`;
}

function table(totals: SessionStats): string[] {
  const titles = {
    failedJobs: "failed jobs",
    unfinished: "unfinished",
    unverified: "ended",
  } as const;
  const extras = (Object.keys(titles) as (keyof typeof titles)[]).filter(
    (field) => totals[field] > 0,
  );
  const hasTimes = totals.milliseconds !== undefined;
  const row = (name: string, tally: Tally): string[] => [
    name,
    formatNumber(tally.calls),
    formatNumber(tally.error),
    ...extras.map((field) => formatNumber(tally[field])),
    ...(hasTimes
      ? [tally.milliseconds === undefined ? "-" : formatDuration(tally.milliseconds)]
      : []),
  ];
  const header = [
    "tool",
    "calls",
    "failed",
    ...extras.map((field) => titles[field]),
    ...(hasTimes ? ["time"] : []),
  ];
  const body = [...totals.tools].map(([name, tally]) => row(shortName(name), tally));
  const total = row("total", totals);
  const rows = [header, ...body, total];
  const widths = header.map((_, column) =>
    rows.reduce((widest, cells) => Math.max(widest, Bun.stringWidth(cells[column] ?? "")), 0),
  );
  const rule = widths.map((width) => "-".repeat(width));
  const align = (cell: string, column: number): string => {
    const padding = " ".repeat((widths[column] ?? 0) - Bun.stringWidth(cell));
    return column === 0 ? cell + padding : padding + cell;
  };
  return [header, rule, ...body, rule, total].map((cells) => cells.map(align).join("  "));
}

function usageLines(usage: SessionState["usage"]): string[] {
  const tokens = tokensText(usage);
  const cost = costText(usage);
  return [tokens && `tokens  ${tokens}`, cost && `cost    ${cost}`].filter(Boolean);
}

/** `toolglow stats`: calls, failures and time by tool. */
export async function stats(
  file: string | undefined,
  options: { json?: boolean; format?: string },
): Promise<void> {
  const skips = createSkipReporter(file);
  const unknown = new Map<string, number>();
  const onUnknown = (given: string): void => {
    const type = given.slice(0, 200);
    if (unknown.has(type) || unknown.size < MOST_UNKNOWN_TYPES)
      unknown.set(type, (unknown.get(type) ?? 0) + 1);
  };
  const { format, batches } = await openInput({
    file,
    format: options.format,
    onSkip: skips.onSkip,
    onUnknown,
  });
  const session = createSessionState();
  for await (const batch of batches) {
    for (const event of batch) {
      // Text, arguments and output change no figure, and keeping them is most of a session's time and memory.
      if (event.type === "usage" || event.type === "end" || event.type === "permission")
        session.apply(event);
      if (event.type !== "tool") continue;
      const { id, tool, name, status, reason, metadata, at } = event;
      session.apply({ type: "tool", id, tool, name, status, reason, metadata, at });
    }
  }
  const totals = sessionStats(session);
  const lines = options.json
    ? [asJson(format, totals, skips.count, unknown)]
    : [
        ...(totals.calls > 0 ? table(totals) : ["No tool calls."]),
        "",
        `format  ${format}`,
        ...usageLines(session.usage),
        ...[...unknown].map(
          ([type, count]) => `unknown ${formatCount(count, "record")} of type ${shortName(type)}`,
        ),
      ];
  skips.flush();
  await print(`${lines.join("\n")}\n`);
}
