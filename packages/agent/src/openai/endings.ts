import type { Fields } from "#model";
import { asFields, asList, asString, asText } from "#text";
import type { Ending } from "../turn-writer";

/** The SDK gives these as the result of a call that it calls completed, when its tool threw or timed out. */
const SDK_ERRORS =
  /^(?:An error occurred while running the tool\.|Tool '.+' timed out after \d+ms\.$)/;

/** What a tool's own `errorFunction` returns is reported as any result is, so only its words can give it away. */
const SOUNDS_WRONG =
  /error|exception|\bfail|\b(?:cannot|can't|could not|couldn't|unable|unavailable|invalid|denied|not found|sorry|went wrong|timed out|try again)\b/i;

function blockOf(part: unknown): Fields {
  const { type, text, image } = asFields(part);
  const [, mimeType, data] = /^data:([^;,]+);base64,(.*)$/s.exec(asString(image) ?? "") ?? [];
  if (type === "input_text") return { type: "text", text };
  return type === "input_image" ? { type: "image", mimeType, data } : { type: "file" };
}

/** Whether the SDK would have reported a failure of this call in just the same way. */
function isInDoubt({ agent, output }: Fields, name: unknown): boolean {
  const tool = asList(asFields(agent).tools)
    .map(asFields)
    .find((candidate) => candidate.name === name);
  // An MCP server's tools are not the agent's own, and the SDK drops their `isError`.
  if (!tool || tool.errorFunction || tool.timeoutErrorFunction) return true;
  return typeof output === "string" && SOUNDS_WRONG.test(output.split("\n", 1)[0] ?? "");
}

function functionEnding(item: Fields, withheld: readonly unknown[]): Ending {
  const { output, executionStatus } = item;
  const raw = asFields(item.rawItem);
  if (raw.status === "incomplete") return { kind: "cancelled" };
  // It was rejected, stopped by a guardrail, not found, or given arguments that are no JSON.
  const hasRun = executionStatus === "executed";
  if (!hasRun || SDK_ERRORS.test(asString(output) ?? ""))
    return { kind: "failed", error: asText(output) };
  const value = Array.isArray(raw.output) ? { content: raw.output.map(blockOf) } : output;
  const isUnknown = withheld.includes(output) || isInDoubt(item, raw.name);
  return { kind: isUnknown ? "unknown" : "returned", value };
}

function shellEnding(outputs: readonly Fields[]): Ending {
  const printed = outputs.flatMap(({ stdout, stderr }) => [stdout, stderr]).filter(Boolean);
  const output = printed.join("\n");
  const exits = outputs.map(({ outcome }) => asFields(outcome).exitCode);
  // A command that threw, timed out or was rejected has no exit code.
  if (exits.some((exit) => typeof exit !== "number"))
    return { kind: "failed", error: output || "The command did not finish." };
  return { kind: "unknown", value: { output, exitCode: exits.find(Boolean) ?? exits[0] } };
}

/** How a call went, from the run's item for its output. `withheld` has the texts that guardrails put in place of results. */
export function endingOfOutput(item: Fields, withheld: readonly unknown[]): Ending {
  const { type, status, output } = asFields(item.rawItem);
  if (item.type === "handoff_output_item")
    return {
      kind: "returned",
      value: `Handed over to ${asText(asFields(item.targetAgent).name)}.`,
    };
  if (type === "function_call_result") return functionEnding(item, withheld);
  if (type === "shell_call_output") return shellEnding(asList(output).map(asFields));
  if (status === "failed") return { kind: "failed", error: asText(output) };
  if (type === "apply_patch_call_output") return { kind: "returned", value: output };
  const screenshot = asFields(output).data;
  if (!screenshot) return { kind: "unknown", value: asString(output) };
  const content = [blockOf({ type: "input_image", image: screenshot })];
  return { kind: "unknown", value: { content } };
}

/** A tool that the provider runs itself comes as one item, with its result. */
export function endingOfHosted({ status, output, providerData }: Fields): Ending {
  const { error } = asFields(providerData);
  if (error || status === "failed")
    return { kind: "failed", error: asText(asFields(error).message ?? error) };
  return { kind: status === "completed" ? "returned" : "unknown", value: output };
}
