import type { Fields, SessionEvent } from "#model";
import { asFields, asNumber, asText } from "#text";

/** What the status line shows, which a stream's reader has no use for. */
export function statusEvents({
  type,
  message,
  permissionMode,
  modelUsage,
  parent_tool_use_id: parent,
}: Fields): SessionEvent[] {
  if (type === "system" && permissionMode)
    return [{ type: "session", mode: asText(permissionMode) }];
  if (type === "result")
    return [
      {
        type: "context",
        size: asNumber(asFields(Object.values(asFields(modelUsage))[0]).contextWindow),
      },
    ];
  const usage = asFields(asFields(message).usage);
  const used = ["input_tokens", "cache_read_input_tokens", "cache_creation_input_tokens"].reduce(
    (sum, field) => sum + (asNumber(usage[field]) ?? 0),
    0,
  );
  return type === "assistant" && !parent && used > 0 ? [{ type: "context", used }] : [];
}
