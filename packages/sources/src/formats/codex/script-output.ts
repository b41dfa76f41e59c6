import type { Fields } from "#model";
import { asFields, asId, asString, parseJson } from "#text";
import type { CallResult } from "../shared";
import { contentText, failure } from "../shared";
import { parseOutput, reasonOf } from "./output";

/** Where a script stands, from its own output or that of a `wait` for it. */
export type ScriptOutput = {
  /** Names a script that is still running. */
  cell?: string;
  printed: string;
  /** Whether all that it printed is the result of a command, as Codex gave it. */
  isVerbatim?: boolean;
  /** The process that such a result says is still running. */
  process?: string;
  failure?: CallResult;
};

const HEADER =
  /^Script (completed|failed|terminated|running with cell ID (\S+))\nWall time.*\n(?:Output:\n*)?/;
const ERROR = "Script error:\n";

const commandResultIn = (line: string): Fields =>
  asFields(line.startsWith('{"chunk_id"') ? parseJson(line) : undefined);

/** Scripts mostly print a command's whole result, and only its output is for reading. */
function readPrinted(text: string): ScriptOutput {
  const lines = text.trim().split("\n");
  const results = lines.map(commandResultIn);
  const readable = lines.map((line, index) => asString(results[index]?.output)?.trimEnd() ?? line);
  return {
    printed: readable.join("\n").trim(),
    isVerbatim: results.every(({ output }) => output !== undefined),
    process: asId(results.at(-1)?.session_id),
  };
}

/** Undefined for an output with no header, which a script can send while it runs. */
export function parseScriptOutput(raw: unknown): ScriptOutput | undefined {
  const whole = contentText(asFields(raw).content ?? raw);
  const [header, state, cell] = HEADER.exec(whole) ?? [];
  if (header === undefined) {
    const reason = parseOutput(raw).failure;
    return reason && { printed: "", failure: failure(whole, reason) };
  }
  const errorAt = state === "failed" ? whole.lastIndexOf(ERROR) : -1;
  const read = readPrinted(whole.slice(header.length, errorAt < 0 ? undefined : errorAt));
  const { printed } = read;
  if (state === "terminated")
    return { printed, failure: { status: "error", reason: "cancelled", output: printed } };
  if (state !== "failed") return { cell, ...read };
  const message = errorAt < 0 ? "" : whole.slice(errorAt + ERROR.length);
  const failed = failure(message, reasonOf(message));
  return {
    printed,
    failure: { ...failed, output: [printed, failed.output].filter(Boolean).join("\n") },
  };
}
