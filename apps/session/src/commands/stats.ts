import { formatDuration, formatNumber } from "../../../../packages/model/src/format";
import { createSessionState, type SessionState } from "../../../../packages/model/src/session";
import { type SessionStats, sessionStats, type Tally } from "../../../../packages/model/src/stats";
import { oneLine } from "../../../../packages/model/src/text/controls";
import { openInput } from "../input/open-input";
import { createSkipReporter } from "../input/skip-reporter";
import { safeJson } from "../output/json";
import { costText, tokensText } from "../output/usage";

const NAME_COLUMNS = 60;

function asJson(format: string, { calls, completed, error, unfinished, tools }: SessionStats, skipped: number): string {
  const counts = Object.fromEntries([...tools].map(([name, tally]) => [name, tally.calls]));
  return safeJson({ format, calls, completed, error, unfinished, tools: counts, skipped }, 2);
}

/** A long name loses its middle, as MCP names differ at their ends. */
function shortName(name: string): string {
  const characters = Array.from(oneLine(name) || "(unprintable)");
  if (characters.length <= NAME_COLUMNS) return characters.join("");
  const kept = Math.floor((NAME_COLUMNS - 3) / 2);
  return `${characters.slice(0, kept).join("")}...${characters.slice(-kept).join("")}`;
}

function table(totals: SessionStats): string[] {
  const hasUnfinished = totals.unfinished > 0;
  const hasTimes = totals.milliseconds !== undefined;
  const row = (name: string, tally: Tally): string[] => [
    name,
    formatNumber(tally.calls),
    formatNumber(tally.error),
    ...(hasUnfinished ? [formatNumber(tally.unfinished)] : []),
    ...(hasTimes ? [tally.milliseconds === undefined ? "-" : formatDuration(tally.milliseconds)] : []),
  ];
  const header = ["tool", "calls", "failed", ...(hasUnfinished ? ["unfinished"] : []), ...(hasTimes ? ["time"] : [])];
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
  const [tokens, cost] = [tokensText(usage), costText(usage)];
  return [tokens && `tokens  ${tokens}`, cost && `cost    ${cost}`].filter(Boolean);
}

/** `toolglow stats`: calls, failures and time by tool. */
export async function stats(file: string | undefined, options: { json?: boolean; format?: string }): Promise<void> {
  const skips = createSkipReporter(file);
  const { format, batches } = await openInput({ file, format: options.format, onSkip: skips.onSkip });
  const session = createSessionState();
  for await (const batch of batches) {
    for (const event of batch) {
      // Text, arguments and output change no figure, and keeping them is most of a session's time and memory.
      if (event.type === "usage" || event.type === "end") session.apply(event);
      if (event.type !== "tool") continue;
      const { id, tool, name, status, reason, metadata, at } = event;
      session.apply({ type: "tool", id, tool, name, status, reason, metadata, at });
    }
  }
  const totals = sessionStats(session);
  const lines = options.json
    ? [asJson(format, totals, skips.count)]
    : [
        ...(totals.calls > 0 ? table(totals) : ["No tool calls."]),
        "",
        `format  ${format}`,
        ...usageLines(session.usage),
      ];
  skips.flush();
  await new Promise((resolve) => process.stdout.write(`${lines.join("\n")}\n`, resolve));
}
