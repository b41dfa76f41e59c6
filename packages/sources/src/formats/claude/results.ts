import type { Fields } from "../../../../model/src/state";
import { asFields, asList, asNumber, asString, asText, parseJson } from "../../../../model/src/values";
import { fileDiff } from "../shared/diff";
import { failure, type Outcome } from "../shared/outcome";
import { insideTag, withoutOuterBlocks } from "../shared/tags";
import { asRecords, contentText, withoutGaps } from "../shared/values";
import type { ClaudeCall } from "./tools";

/** A result block, with the structured result that stood beside its message. */
export type ClaudeResult = { block: Fields; details: Fields; at?: number };

const EXIT_CODE = /^(?:Error: )?Exit code (-?\d+)\n?/;
const DECLINED = /^(?:The user doesn't want to (?:proceed|take this action)|User rejected)/;
const DENIED =
  /^(?:Claude requested permissions? to|Permission (?:to use|for this)|This (?:Bash )?command (?:requires approval|contains multiple operations)|Hook \S+ denied|PreToolUse:\S+ hook (?:blocking )?error)/;
const CANCELLED =
  /^(?:\[Request interrupted|\[Tool (?:call|use) (?:was )?interrupted|Interrupted by user|Sibling tool call errored|Cancelled: )/;
const FEEDBACK = "the user said:\n";
const NOTHING_FOUND = /^No (?:files|matches) found/;

function failed(call: ClaudeCall, wrapped: string): Outcome {
  const text = wrapped.startsWith("<tool_use_error>") ? (insideTag(wrapped, "tool_use_error") ?? wrapped) : wrapped;
  const exit = call.tool === "bash" || call.tool === "background" ? EXIT_CODE.exec(text) : null;
  if (exit) {
    const output = text.slice(exit[0].length);
    const reason = CANCELLED.test(output) ? "cancelled" : "failed";
    return { status: "error", reason, metadata: { exit: Number(exit[1]) }, output };
  }
  if (DECLINED.test(text)) {
    const feedback = text.indexOf(FEEDBACK);
    const output = feedback < 0 ? undefined : text.slice(feedback + FEEDBACK.length);
    return { status: "error", reason: "denied", error: "declined by the user", output };
  }
  if (call.isDenied || DENIED.test(text)) return failure(text, "denied");
  return failure(text.replace(/^Error: /, ""), CANCELLED.test(text) ? "cancelled" : "failed");
}

function read(text: string, { block, details }: ClaudeResult): Outcome {
  const file = asFields(details.file);
  const media = asRecords(block.content).find(({ type }) => type === "image" || type === "document");
  const mime = details.type === "pdf" ? "application/pdf" : (file.type ?? asFields(media?.source).media_type);
  if (mime) return { metadata: { mime, bytes: file.originalSize } };
  return { output: text, metadata: { lines: file.numLines, totalLines: file.totalLines } };
}

function edited(call: ClaudeCall, details: Fields): Outcome {
  const hunks = asRecords(details.structuredPatch).map((hunk) => {
    const [oldStart, oldLines, newStart, newLines] = [hunk.oldStart, hunk.oldLines, hunk.newStart, hunk.newLines].map(
      (number) => asNumber(number) ?? 0,
    );
    const lines = asList(hunk.lines).map((line) => asText(line));
    return `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@\n${lines.join("\n")}\n`;
  });
  const path = asText(call.input.filePath ?? details.filePath);
  if (hunks.length > 0) return { metadata: { diff: fileDiff(path, path, hunks.join("")) } };
  return typeof details.old_source === "string" ? { input: { oldString: details.old_source } } : {};
}

function found(call: ClaudeCall, text: string, details: Fields): Outcome {
  const isGlob = call.tool === "glob";
  if (NOTHING_FOUND.test(text)) return { metadata: isGlob ? { count: 0 } : { matches: 0 } };
  const output = text.replace(/^Found \d+ files?.*\n/, "").replace(/\n\(Results are truncated.*$/, "");
  if (isGlob) return { output, metadata: { count: details.totalMatches ?? details.numFiles } };
  if (details.mode === "count") {
    const metadata = { matches: details.numMatches, files: details.numFiles };
    return { output: asString(details.content) ?? output, metadata };
  }
  if (details.mode !== "content") return { output, metadata: { files: details.totalFiles ?? details.numFiles } };
  // With context or multi-line matches, the lines shown outnumber the matches.
  const isLinePerMatch = !["-A", "-B", "-C", "context", "multiline"].some((flag) => call.input[flag]);
  return { output, metadata: isLinePerMatch ? { matches: details.totalLines ?? details.numLines } : undefined };
}

function searched(text: string, { block, details }: ClaudeResult): Outcome {
  const listed = asRecords(details.results).flatMap((result) => asRecords(result.content));
  const fromServer = block.type === "web_search_tool_result";
  const links =
    listed.length > 0
      ? listed
      : asRecords(fromServer ? block.content : parseJson(/^Links: (.*)/m.exec(text)?.[1] ?? ""));
  const results = links.map(({ title, url }) => ({ title, url }));
  const output = fromServer ? "" : text.replace(/^(?:Web search results for query: |Links: \[).*\n*/gm, "");
  return { output, metadata: results.length > 0 || fromServer ? { results } : undefined };
}

function answered(call: ClaudeCall, text: string, details: Fields): Outcome {
  const given = new Map(Object.entries(asFields(details.answers)));
  if (given.size === 0) return { output: text };
  const answers = asList(call.input.questions).map((item) => asText(given.get(asText(asFields(item).question))));
  return { metadata: { answers } };
}

function succeeded(call: ClaudeCall, text: string, result: ClaudeResult): Outcome {
  const { details } = result;
  switch (call.tool) {
    case "bash": {
      const server = asFields(result.block.content);
      if (server.return_code === undefined) return { output: text };
      return { output: asText(server.stdout) + asText(server.stderr), metadata: { exit: server.return_code } };
    }
    case "read":
      return read(text, result);
    case "edit":
    case "write":
      return edited(call, details);
    case "glob":
    case "grep":
      return found(call, text, details);
    case "webfetch": {
      const page = asFields(asFields(asFields(result.block.content).content).source);
      if (page.type !== undefined) return { output: page.type === "text" ? asText(page.data) : "[document]" };
      return { output: text, metadata: { status: details.code, bytes: details.bytes } };
    }
    case "websearch":
      return searched(text, result);
    case "task": {
      const footer = text.lastIndexOf("\nagentId: ");
      return { output: footer < 0 ? text : text.slice(0, footer) };
    }
    case "ask":
      return answered(call, text, details);
    case "plan":
      return typeof details.plan === "string" ? { input: { plan: details.plan } } : {};
    case "todowrite":
      return {};
    default:
      return { output: text };
  }
}

export function claudeOutcome(call: ClaudeCall, result: ClaudeResult): Outcome {
  const { block, details } = result;
  const server = asFields(block.content);
  if (asString(server.type)?.endsWith("_error")) return failure(asText(server.error_code ?? server.type));
  const text = withoutOuterBlocks(contentText(block.content), "system-reminder");
  if (block.is_error === true) {
    const outcome = failed(call, text);
    return details.interrupted === true ? { ...outcome, reason: "cancelled" } : outcome;
  }
  if (details.interrupted === true) return { status: "error", reason: "cancelled", error: "interrupted", output: text };
  const outcome = succeeded(call, text, result);
  outcome.status = "completed";
  outcome.metadata &&= withoutGaps(outcome.metadata);
  return outcome;
}
