import { asFields } from "#model";
import { asString, parseJson } from "#model/internal";
import type { CallResult } from "../shared/result";
import { failure } from "../shared/result";
import { contentText } from "../shared/values";
import { parseOutput, reasonOf } from "./output";

/** Where a script stands, from its own output or that of a `wait` for it. */
export type ScriptOutput = {
  /** Names a script that is still running. */
  cell?: string;
  printed: string;
  failure?: CallResult;
};

const HEADER =
  /^Script (completed|failed|terminated|running with cell ID (\S+))\nWall time.*\n(?:Output:\n*)?/;
const ERROR = "Script error:\n";

/** Scripts mostly print a command's whole result, and only its output is for reading. */
const readable = (line: string): string =>
  (line.startsWith('{"chunk_id"')
    ? asString(asFields(parseJson(line)).output)?.trimEnd()
    : undefined) ?? line;

/** Undefined for an output with no header, which a script can send while it runs. */
export function parseScriptOutput(raw: unknown): ScriptOutput | undefined {
  const whole = contentText(asFields(raw).content ?? raw);
  const [header, state, cell] = HEADER.exec(whole) ?? [];
  if (header === undefined) {
    const reason = parseOutput(raw).failure;
    return reason && { printed: "", failure: failure(whole, reason) };
  }
  const errorAt = state === "failed" ? whole.lastIndexOf(ERROR) : -1;
  const printed = whole
    .slice(header.length, errorAt < 0 ? undefined : errorAt)
    .split("\n")
    .map(readable)
    .join("\n")
    .trim();
  if (state === "terminated")
    return { printed, failure: { status: "error", reason: "cancelled", output: printed } };
  if (state !== "failed") return { cell, printed };
  const message = errorAt < 0 ? "" : whole.slice(errorAt + ERROR.length);
  const failed = failure(message, reasonOf(message));
  return {
    printed,
    failure: { ...failed, output: [printed, failed.output].filter(Boolean).join("\n") },
  };
}
