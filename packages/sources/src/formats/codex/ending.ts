import type { Fields } from "#model";
import { asFields, asNumber, asText } from "#model";
import { asString, isFields } from "#model/internal";
import { type CallResult, failure } from "../shared/result";
import { contentText, errorText } from "../shared/values";
import { changeDiff, mcpText } from "./tools";

const diffOf = (changes: Fields): string | undefined =>
  Object.entries(changes)
    .map(([path, change]) => changeDiff(path, asFields(change)))
    .join("") || undefined;

function verdict(ending: Fields): CallResult {
  const wrapper = asFields(ending.result);
  const result = asFields(wrapper.Ok ?? wrapper);
  const output =
    asString(ending.aggregated_output) ||
    asText(ending.stdout) + asText(ending.stderr) ||
    mcpText(result) ||
    contentText(ending.content_items);
  if (ending.status === "declined") return failure(output || "declined", "denied");
  const error = wrapper.Err ?? ending.error;
  if (error) return failure(errorText(error));
  if (asNumber(ending.exit_code)) return { status: "error", output };
  // A command that could not start has a code and a message. One with neither was never allowed to.
  if (ending.status === "failed" && ending.command !== undefined && output === "")
    return failure("not approved", "denied");
  const hasFailed =
    ending.status === "failed" || ending.success === false || result.isError === true;
  return hasFailed ? failure(output) : { status: "completed", output };
}

/** The outcome in a saved `*_end` event or a completed item. They share their field names. */
export function endingResult(ending: Fields): CallResult {
  const outcome = verdict(ending);
  const { server, tool } = asFields(ending.invocation ?? ending);
  // A command that was declined never ran, so its exit code is a placeholder.
  const exit = outcome.reason === "denied" ? undefined : asNumber(ending.exit_code);
  const diff = isFields(ending.changes) ? diffOf(ending.changes) : undefined;
  if (exit !== undefined) outcome.metadata = { exit };
  else if (diff !== undefined) outcome.metadata = { diff };
  else if (typeof server === "string") {
    outcome.tool = "mcp";
    outcome.metadata = { server, tool };
  }
  return outcome;
}
