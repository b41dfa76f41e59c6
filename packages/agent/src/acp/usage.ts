import type { Fields, SessionEvent } from "#model";
import { asFields, asNumber } from "#text";

/** The tokens of a turn. The protocol has no field for them yet, so agents use their own. */
export function usageEvents({ usage, _meta }: Fields): SessionEvent[] {
  const counts = asFields(usage ?? asFields(asFields(_meta).quota).token_count);
  const fresh = asNumber(counts.inputTokens ?? counts.input_tokens);
  if (fresh === undefined) return [];
  const output = asNumber(counts.outputTokens ?? counts.output_tokens);
  const cached = asNumber(counts.cachedReadTokens) ?? 0;
  const written = asNumber(counts.cachedWriteTokens) ?? 0;
  return [{ type: "usage", input: fresh + cached + written, output, cached }];
}
