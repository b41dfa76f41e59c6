import type { Fields } from "../../../../model/src/state";
import { asFields, asNumber, asString, asText } from "../../../../model/src/values";
import { failure, type Outcome } from "../shared/outcome";
import { contentText, errorText, withoutGaps } from "../shared/values";
import { changeDiff, mcpText } from "./tools";

/** The outcome in a saved `*_end` event or a completed item. They share their field names. */
export function endingOutcome(ending: Fields): Outcome {
  const wrapper = asFields(ending.result);
  const result = asFields(wrapper.Ok ?? wrapper);
  const invocation = asFields(ending.invocation ?? ending);
  const exit = asNumber(ending.exit_code);
  const diffs = Object.entries(asFields(ending.changes)).map(([path, change]) => changeDiff(path, asFields(change)));
  const server = asString(invocation.server);
  const metadata = withoutGaps({ exit, diff: diffs.join("") || undefined, server, tool: server && invocation.tool });
  const output =
    asString(ending.aggregated_output) ||
    asText(ending.stdout) + asText(ending.stderr) ||
    mcpText(result) ||
    contentText(ending.content_items);
  const call = server === undefined ? { metadata } : { metadata, tool: "mcp" };

  if (ending.status === "declined") return { ...failure(output || "declined", "denied"), tool: call.tool };
  const error = wrapper.Err ?? ending.error;
  if (error) return { ...call, ...failure(errorText(error)) };
  if (exit) return { ...call, status: "error", output };
  const hasFailed = ending.status === "failed" || ending.success === false || result.isError === true;
  return hasFailed ? { ...call, ...failure(output) } : { ...call, status: "completed", output };
}
