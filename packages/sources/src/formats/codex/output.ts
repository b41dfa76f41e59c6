import type { ErrorReason } from "../../../../model/src/state";
import { asFields, asNumber, asText, parseJson } from "../../../../model/src/values";
import { contentText } from "../shared/values";

/** A call's output without its wrapping. `process` names a command that is still running. */
export type Output = { text: string; exit?: number; process?: string; milliseconds?: number; failure?: ErrorReason };

const HEADER_LINE =
  /(Chunk ID:|Wall time:?|Exit code:|Process exited with code|Process running with session ID|Original token count:|Total output lines:) (.*)\n/y;
const FAILURE =
  /^(?:aborted|(?:patch |exec command )?rejected|apply_patch verification failed|failed in sandbox|failed to parse function arguments|execution error|unsupported (?:custom tool )?call|(?:exec_command|write_stdin|collab \w+|resources\/\w+) failed)/;
const DENIAL =
  /^(?:(?:exec command )?rejected|patch rejected(?: by user|:.*(?:approval|sandbox))|exec_command failed.*Rejected\()/;

const toMilliseconds = (seconds: unknown): number | undefined => {
  const number = asNumber(seconds);
  return number === undefined ? undefined : Math.round(number * 1000);
};

function fromJson(text: string): Output | undefined {
  if (!text.startsWith("{") || !text.includes('"exit_code"')) return undefined;
  const wrapper = asFields(parseJson(text));
  const metadata = asFields(wrapper.metadata);
  const exit = asNumber(metadata.exit_code);
  if (exit === undefined) return undefined;
  return { text: asText(wrapper.output), exit, milliseconds: toMilliseconds(metadata.duration_seconds) };
}

function fromHeader(text: string): Output {
  const header: Output = { text };
  let end = 0;
  HEADER_LINE.lastIndex = 0;
  for (let line = HEADER_LINE.exec(text); line; line = HEADER_LINE.exec(text)) {
    const [, label = "", value = ""] = line;
    end = HEADER_LINE.lastIndex;
    if (label.startsWith("Wall")) header.milliseconds = toMilliseconds(Number.parseFloat(value));
    else if (label.startsWith("Process running")) header.process = value;
    else if (label.endsWith("code") || label === "Exit code:") header.exit = asNumber(Number.parseInt(value, 10));
  }
  if (end === 0) return header;
  if (text.startsWith("Output:", end)) return { ...header, text: text.slice(end + "Output:\n".length) };
  return { text: text.startsWith("Wall time") ? text.slice(text.indexOf("\n") + 1) : text };
}

/** Codex sets no error flag: a failure shows only in the exit code or the wording. */
export function parseOutput(raw: unknown): Output {
  const whole = contentText(asFields(raw).content ?? raw);
  const output = fromJson(whole) ?? fromHeader(whole);
  if (output.exit !== undefined || output.process !== undefined || !FAILURE.test(output.text)) return output;
  const opening = output.text.slice(0, 4096);
  output.failure = opening.startsWith("aborted") ? "cancelled" : DENIAL.test(opening) ? "denied" : "failed";
  return output;
}
