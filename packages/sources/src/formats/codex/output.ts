import type { ErrorReason } from "#model";
import { asFields, asNumber, asText, parseJson } from "#text";
import type { CallResult, NamedCall } from "../shared";
import { contentText, failure, unverified } from "../shared";

/** A call's output without its wrapping. */
export type CommandOutput = {
  text: string;
  exit?: number;
  /** Names a command that is still running. */
  process?: string;
  milliseconds?: number;
  failure?: ErrorReason;
  /** Codex gives every error as bare words, so a list of blocks or a JSON value is no error. */
  isStructured?: boolean;
};

const HEADER_LINE =
  /(Chunk ID:|Wall time:?|Exit code:|Process exited with code|Process running with session ID|Original token count:|Total output lines:) (.*)\n/y;
const FAILURE =
  /^(?:aborted|(?:patch |exec command )?rejected|approval policy is|apply_patch verification failed|failed in sandbox|failed to parse function arguments|execution error|unsupported (?:custom tool )?call|(?:exec_command|write_stdin|collab \w+|resources\/\w+) failed)/;
const DENIAL =
  /^(?:(?:exec command )?rejected|patch rejected(?: by user|:.*(?:approval|sandbox))|approval policy is|exec_command failed.*Rejected\((?!\\?"Failed to create))/;

const toMilliseconds = (seconds: unknown): number | undefined => {
  const number = asNumber(seconds);
  return number === undefined ? undefined : Math.round(number * 1000);
};

function fromJson(text: string): CommandOutput | undefined {
  if (!text.startsWith("{") || !text.includes('"exit_code"')) return undefined;
  const wrapper = asFields(parseJson(text));
  const metadata = asFields(wrapper.metadata);
  const exit = asNumber(metadata.exit_code);
  if (exit === undefined) return undefined;
  return {
    text: asText(wrapper.output),
    exit,
    milliseconds: toMilliseconds(metadata.duration_seconds),
  };
}

function fromHeader(text: string): CommandOutput {
  const header: CommandOutput = { text };
  let end = 0;
  // A command that is repeated above the header can span lines.
  HEADER_LINE.lastIndex = text.startsWith("Command: ")
    ? Math.max(0, text.search(/^(?:Chunk ID|Wall time): /m))
    : 0;
  for (let line = HEADER_LINE.exec(text); line; line = HEADER_LINE.exec(text)) {
    const [, label = "", value = ""] = line;
    end = HEADER_LINE.lastIndex;
    if (label.startsWith("Wall")) header.milliseconds = toMilliseconds(Number.parseFloat(value));
    else if (label.startsWith("Process running")) header.process = value;
    else if (label.endsWith("code") || label === "Exit code:")
      header.exit = asNumber(Number.parseInt(value, 10));
  }
  if (end === 0) return header;
  if (text.startsWith("Output:", end))
    return { ...header, text: text.slice(end + "Output:\n".length) };
  return { text: text.startsWith("Wall time") ? text.slice(text.indexOf("\n") + 1) : text };
}

/** Why a call did not succeed, from the words that Codex has for it. */
export function reasonOf(message: string): ErrorReason {
  const opening = message.slice(0, 4096);
  if (opening.startsWith("aborted")) return "cancelled";
  return DENIAL.test(opening) ? "denied" : "failed";
}

/** Codex sets no error flag: a failure shows only in the exit code or the wording. */
export function parseOutput(raw: unknown): CommandOutput {
  const whole = contentText(asFields(raw).content ?? raw);
  const output = fromJson(whole) ?? fromHeader(whole);
  if (output.exit !== undefined || output.process !== undefined) return output;
  if (FAILURE.test(output.text) || asFields(raw).success === false)
    output.failure = reasonOf(output.text);
  else output.isStructured = typeof raw !== "string" || /^(?:[[{]|$)/.test(output.text);
  return output;
}

/** The only words in which each of these tools says that it has succeeded. Any others are its error. */
const SUCCESS_WORDS = new Map([
  ["view_image", /^attached local image/],
  ["update_plan", /^Plan updated/],
  ["sleep", /^Sleep /],
]);

/** What an output alone says of its call. Words that are neither a known success nor a known failure earn no tick. */
export function outputResult({ tool, name }: NamedCall, output: CommandOutput): CallResult {
  const { text, exit } = output;
  if (output.failure) return failure(text, output.failure);
  if (exit !== undefined) return { status: "completed", output: text, metadata: { exit } };
  const success = SUCCESS_WORDS.get(name);
  const isProven =
    output.process !== undefined || (tool !== "bash" && output.isStructured) || success?.test(text);
  if (isProven || (tool === "patch" && text.startsWith("Success.")))
    return { status: "completed", output: text };
  return success || tool === "ask" || tool === "task" ? failure(text) : unverified(text);
}
