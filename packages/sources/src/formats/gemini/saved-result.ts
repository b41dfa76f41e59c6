import type { Fields } from "#model";
import { asFields, asNumber, asString, asText } from "#text";
import type { CallResult, NamedCall } from "../shared";
import { asRecords, errorText, failure, insideTag, unverified, withoutGaps } from "../shared";
import { countFound, geminiReason, isSearch, shellRemark } from "./tools";

const CLOSING_LINE = /^(Exit Code|Signal|Background PIDs|Process Group PGID): (.*)$/;
const NOTHING = ["0", "(none)"];

const unwrapped = (text: string): string =>
  text.startsWith("<untrusted_context>\n")
    ? (insideTag(text, "untrusted_context") ?? text).replace(/^\n|\n$/g, "")
    : text;

/** What the shell displayed: a text, or rows of styled pieces. */
const displayedText = (display: unknown): string =>
  Array.isArray(display)
    ? display
        .map((row) =>
          asRecords(row)
            .map(({ text }) => asText(text))
            .join(""),
        )
        .join("\n")
    : (asString(display) ?? "");

/** A command's ending stands in labelled lines after its output. */
function commandResult(text: string, display: unknown): CallResult {
  const remark = shellRemark(text);
  if (remark) return remark;
  const lines = text.split("\n");
  const closing = new Map<string, string>();
  const lastDisplayed = displayedText(display).trimEnd().split("\n").at(-1);
  for (
    let found = CLOSING_LINE.exec(lines.at(-1) ?? "");
    found;
    found = CLOSING_LINE.exec(lines.at(-1) ?? "")
  ) {
    const [line, label = "", value = ""] = found;
    // The display has only what the command printed, and that may look like a closing line.
    if (
      closing.has(label) ||
      (line === lastDisplayed && lines.at(-2) !== line && lines.at(-2) !== `Output: ${line}`)
    )
      break;
    closing.set(label, value);
    lines.pop();
  }
  const output = lines
    .join("\n")
    .replace(
      /^(?:Command: [\s\S]*?\nDirectory: .*\n)?(?:Output|Stdout): (?:\(empty\)(?=\n|$))?/,
      "",
    )
    .replace(/(?:\nStderr: \(empty\))?\nError: \(none\)$/, "");
  const exit = closing.get("Exit Code") ?? "0";
  const signal = closing.get("Signal") ?? "0";
  if (!NOTHING.includes(signal))
    return { status: "error", error: `killed by signal ${signal}`, output };
  if (closing.size === 0) return unverified(output);
  return {
    status: NOTHING.includes(exit) ? "completed" : "error",
    metadata: { exit: asNumber(exit) ?? 0 },
    output,
  };
}

/** A subagent's call is a success whatever became of the subagent. */
function subagentResult(text: string, display: Fields): CallResult {
  const [opening = "", stop] =
    /^Subagent '.*' finished\.\nTermination Reason: (\w+)\nResult:\n/.exec(text) ?? [];
  const answer = text.slice(opening.length);
  if (display.state === "cancelled" || stop === "ABORTED") return failure(answer, "cancelled");
  const hasFailed =
    display.state === "error" || (stop ?? "GOAL") !== "GOAL" || /^Subagent '.*' failed/.test(text);
  if (hasFailed) return failure(answer.replace(/(?<=Error: )\{.*$/, errorText));
  return stop || display.state === "completed"
    ? { status: "completed", output: answer }
    : unverified(answer);
}

/** The result in one entry of a saved message's `toolCalls`. Undefined while the call is open. */
export function savedResult({ tool }: NamedCall, entry: Fields): CallResult | undefined {
  const { status, resultDisplay } = entry;
  if (status !== "success" && status !== "error" && status !== "cancelled") return undefined;
  // The result may hold a sibling's answer too.
  const answers = asRecords(entry.result).map((part) => asFields(part.functionResponse));
  const response = asFields(
    (answers.find(({ id }) => id === entry.id) ?? answers.find(({ id }) => id === undefined))
      ?.response,
  );
  const text = unwrapped(asText(response.output));
  if (status !== "success" || response.error) {
    const message = errorText(response.error) || text || asString(resultDisplay) || "";
    return failure(
      message.replace(/^\[Operation Cancelled\] Reason: /, ""),
      geminiReason(message, status),
    );
  }
  const display = asFields(resultDisplay);
  if (tool === "bash") return commandResult(text, resultDisplay);
  if (tool === "task") return subagentResult(text, display);
  if (typeof display.fileDiff === "string") {
    // Qwen Code puts stand-ins for a large file's texts.
    if (display.truncatedForSession) return { status: "completed" };
    const before =
      display.isNewFile === true || display.originalContent === null
        ? null
        : asString(display.originalContent);
    return {
      status: "completed",
      metadata: withoutGaps({
        diff: display.fileDiff,
        before,
        after: asString(display.newContent),
      }),
    };
  }
  // An edit that makes a file has no diff.
  if (tool === "edit" && text.startsWith("Created new file: "))
    return { status: "completed", metadata: { before: null } };
  if (!isSearch(tool))
    return { status: "completed", output: tool === "todowrite" ? undefined : text };
  const { metadata } = countFound(tool, asText(display.summary ?? resultDisplay));
  return {
    status: "completed",
    metadata,
    output: text.replace(/^(?:Directory listing for|Found \d+ ).*:\n/, ""),
  };
}
