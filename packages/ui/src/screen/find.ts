import type { Call, Entry, Outcome, SessionState } from "#model";
import { isTrouble, outcomeOf } from "#model";
import { isWrapper, TROUBLES } from "#model/internal";
import { asText, cleanText } from "#text";
import { fillState } from "../render/call/facts";
import { descriptionOf } from "../render/registry/lookup";

export const isFailure = (entry: Entry): boolean =>
  entry.kind === "call" && !isWrapper(entry) && isTrouble(outcomeOf(entry));

/** Where an entry holds the text: in what always shows, or in what has to be opened. */
export function matchIn(
  entry: Entry,
  pattern: RegExp,
  folder: string | undefined,
): "header" | "body" | undefined {
  const holds = (text: unknown): boolean => pattern.test(cleanText(asText(text)));
  if (entry.kind !== "call")
    return [entry.text, entry.text.replace(/[*`~]/g, "")].some(holds) ? "body" : undefined;
  if (isWrapper(entry)) return undefined;
  const { label, subject, summary } = descriptionOf(entry, folder);
  if ([`${label} ${subject}`, summary, entry.name].some(holds)) return "header";
  const { input, metadata, output, ...rest } = fillState(entry.state);
  const texts = [
    ...Object.values(input),
    metadata.diff,
    metadata.results,
    rest.result,
    output,
    "error" in rest ? rest.error : "",
  ];
  return texts.some(holds) ? "body" : undefined;
}

export const searchPattern = (text: string): RegExp => new RegExp(RegExp.escape(text), "i");

export function searchSession(state: SessionState, text: string): Entry[] {
  const pattern = searchPattern(text);
  return state.entries.filter((entry) => matchIn(entry, pattern, state.cwd));
}

/** The place in `found` of the next entry after `from`, or the one before it. It wraps around. */
export function nextIndex(
  found: readonly Entry[],
  from: Entry | undefined,
  direction: 1 | -1,
): number {
  if (direction > 0)
    return Math.max(
      0,
      found.findIndex((entry) => entry.index > (from?.index ?? -1)),
    );
  const index = found.findLastIndex((entry) => entry.index < (from?.index ?? 0));
  return index < 0 ? found.length - 1 : index;
}

const OUTCOME_WORDS = new Map<string, readonly Outcome[]>([
  ...([...TROUBLES, "pending", "waiting", "started", "ended"] as const).map(
    (word) => [word, [word]] as const,
  ),
  ["running", ["running", "started"]],
  ["completed", ["completed", "warning"]],
  ["error", ["failed", "denied", "cancelled", "unfinished"]],
]);

/** A filter from words such as `bash edit error`: any of the tools named, in any of the statuses named. */
export function parseFilter(text: string): ((call: Call) => boolean) | undefined {
  const words = text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0) return undefined;
  const outcomes = words.flatMap((word) => OUTCOME_WORDS.get(word) ?? []);
  const tools = words.filter((word) => !OUTCOME_WORDS.has(word));
  return (call) =>
    (outcomes.length === 0 || outcomes.includes(outcomeOf(call))) &&
    (tools.length === 0 ||
      tools.some((word) => `${call.tool} ${call.name}`.toLowerCase().includes(word)));
}
