import type { ErrorReason, Fields } from "#model";
import { asFields, asList, asNumber, asString, asText, parseJson } from "#text";
import type { CallResult } from "../shared";
import {
  asRecords,
  contentText,
  errorText,
  failure,
  fileDiff,
  insideTag,
  mcpText,
  withMcpData,
  withoutGaps,
  withoutOuterBlocks,
} from "../shared";
import type { ClaudeCall } from "./tools";

/** A result block, with the structured result that stood beside its message, and why the call was stopped if it was. */
export type ResultRecord = { block: Fields; details: Fields; stop?: ErrorReason; at?: number };

/** An interrupt is saved as a rejection by the user too, and only how the call ended tells the two apart. */
export function stopOf(denialKind: unknown, callEnded: unknown): ErrorReason | undefined {
  if (
    denialKind === "interrupted" ||
    denialKind === "cancelled" ||
    asString(callEnded)?.startsWith("stopped")
  )
    return "cancelled";
  return typeof denialKind === "string" ? "denied" : undefined;
}

const EXIT_CODE = /^(?:Error: )?Exit code (-?\d+)\n?/;
const DECLINED = /^(?:The user doesn't want to (?:proceed|take this action)|User rejected)/;
const DENIED =
  /^(?:Claude requested permissions? to|Permission (?:to use|for this)|This (?:Bash )?command (?:requires approval|contains multiple operations)|Hook \S+ denied|PreToolUse:\S+ hook (?:blocking )?error)/;
const CANCELLED =
  /^(?:\[Request interrupted|\[Tool (?:call|use) (?:was )?interrupted|Interrupted by user|Sibling tool call errored|Cancelled: )/;
const FEEDBACK = "the user said:\n";
const NO_OUTPUT = /^\(\w+ completed with no output\)$/;
const NOTHING_FOUND = /^No (?:files|matches) found/;

function failed(call: ClaudeCall, wrapped: string): CallResult {
  const text = wrapped.startsWith("<tool_use_error>")
    ? (insideTag(wrapped, "tool_use_error") ?? wrapped)
    : wrapped;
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

/** A long output is saved to a file, and only its start is kept, between tags. */
function withoutPersistedTags(text: string): string {
  const inside = text.startsWith("<persisted-output>")
    ? insideTag(text, "persisted-output")?.trim()
    : undefined;
  if (inside === undefined) return text;
  const [opening, place] = /^(.*)\n+Preview.*:\n/.exec(inside) ?? [];
  return opening ? `${inside.slice(opening.length)}\n[${place}]` : inside;
}

/** A subagent's own answer, without the lines that frame it for the model. */
function answerOf(text: string, details: Fields): string {
  if (Array.isArray(details.content)) return contentText(details.content);
  const footer = text.lastIndexOf("\nagentId: ");
  return footer < 0 ? text : text.slice(0, footer);
}

/** A failure that Claude Code reports without `is_error`. */
function unflaggedFailure(call: ClaudeCall, text: string, details: Fields): CallResult | undefined {
  if (details.success === false)
    return failure(errorText(details.error ?? details.message) || text);
  if (call.name === "NotebookEdit" && details.error) return failure(errorText(details.error));
  const code = call.tool === "webfetch" ? (asNumber(details.code) ?? 0) : 0;
  if (code >= 400) {
    return {
      status: "error",
      error: `HTTP ${code} ${asText(details.codeText)}`.trim(),
      output: text,
      metadata: { status: code },
    };
  }
  if (call.tool !== "task") return undefined;
  const answer = asString(details.error) ?? answerOf(text, details);
  return details.error || details.status === "failed" || answer.startsWith("API Error")
    ? failure(answer)
    : undefined;
}

function read(text: string, { block, details }: ResultRecord): CallResult {
  const file = asFields(details.file);
  const media = asRecords(block.content).find(
    ({ type }) => type === "image" || type === "document",
  );
  const mime =
    details.type === "pdf" ? "application/pdf" : (file.type ?? asFields(media?.source).media_type);
  if (mime) return { metadata: { mime, bytes: file.originalSize } };
  return { output: text, metadata: { lines: file.numLines, totalLines: file.totalLines } };
}

function editedNotebook({ original_file, updated_file, old_source }: Fields): CallResult {
  const hasTexts = Boolean(original_file && updated_file);
  return {
    input: typeof old_source === "string" ? { oldString: old_source } : undefined,
    metadata: hasTexts ? { before: original_file, after: updated_file } : undefined,
  };
}

function edited(call: ClaudeCall, details: Fields): CallResult {
  if (call.name === "NotebookEdit") return editedNotebook(details);
  const hunks = asRecords(details.structuredPatch).map((hunk) => {
    const [oldStart, oldLines, newStart, newLines] = [
      hunk.oldStart,
      hunk.oldLines,
      hunk.newStart,
      hunk.newLines,
    ].map((number) => asNumber(number) ?? 0);
    const lines = asList(hunk.lines).map((line) => asText(line));
    return `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@\n${lines.join("\n")}\n`;
  });
  const path = asText(call.input.filePath ?? details.filePath);
  // A large file's earlier text is null too.
  const before =
    details.type === "create"
      ? null
      : asString(details.originalFile ?? details.originalFileContents);
  if (hunks.length > 0) return { metadata: { diff: fileDiff(path, path, hunks.join("")), before } };
  return before === undefined ? {} : { metadata: { before } };
}

function found(call: ClaudeCall, text: string, details: Fields): CallResult {
  const isGlob = call.tool === "glob";
  if (NOTHING_FOUND.test(text)) return { metadata: isGlob ? { count: 0 } : { matches: 0 } };
  const output = text
    .replace(/^Found \d+ files?.*\n/, "")
    .replace(/\n\(Results are truncated.*$/, "");
  if (isGlob) return { output, metadata: { count: details.totalMatches ?? details.numFiles } };
  if (details.mode === "count") {
    const metadata = { matches: details.numMatches, files: details.numFiles };
    return { output: asString(details.content) ?? output, metadata };
  }
  if (details.mode !== "content")
    return { output, metadata: { files: details.totalFiles ?? details.numFiles } };
  // With context or multi-line matches, the lines shown outnumber the matches.
  const isLinePerMatch = !["-A", "-B", "-C", "context", "multiline"].some(
    (flag) => call.input[flag],
  );
  return {
    output,
    metadata: isLinePerMatch ? { matches: details.totalLines ?? details.numLines } : undefined,
  };
}

function searched(text: string, { block, details }: ResultRecord): CallResult {
  const listed = asRecords(details.results).flatMap((result) => asRecords(result.content));
  const fromServer = block.type === "web_search_tool_result";
  const links =
    listed.length > 0
      ? listed
      : asRecords(fromServer ? block.content : parseJson(/^Links: (.*)/m.exec(text)?.[1] ?? ""));
  const results = links.map(({ title, url }) => ({ title, url }));
  const output = fromServer
    ? ""
    : text.replace(/^(?:Web search results for query: |Links: \[).*\n*/gm, "");
  return { output, metadata: results.length > 0 || fromServer ? { results } : undefined };
}

function answered(call: ClaudeCall, text: string, details: Fields): CallResult {
  const given = new Map(Object.entries(asFields(details.answers)));
  if (given.size === 0) return { output: text };
  const answers = asList(call.input.questions).map((item) =>
    asText(given.get(asText(asFields(item).question))),
  );
  return { metadata: { answers } };
}

function succeeded(call: ClaudeCall, text: string, result: ResultRecord): CallResult {
  const { details } = result;
  switch (call.tool) {
    case "bash": {
      const server = asFields(result.block.content);
      if (server.return_code === undefined) return { output: text.replace(NO_OUTPUT, "") };
      return {
        output: asText(server.stdout) + asText(server.stderr),
        metadata: { exit: server.return_code },
      };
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
      if (page.type !== undefined)
        return { output: page.type === "text" ? asText(page.data) : "[document]" };
      return { output: text, metadata: { status: details.code, bytes: details.bytes } };
    }
    case "websearch":
      return searched(text, result);
    case "task":
      if (details.workflowName === undefined) return { output: answerOf(text, details) };
      return { input: { description: asText(details.summary) || asText(details.workflowName) } };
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

function outcomeOf(call: ClaudeCall, result: ResultRecord): CallResult {
  const { block, details } = result;
  const server = asFields(block.content);
  if (asString(server.type)?.endsWith("_error"))
    return failure(asText(server.error_code ?? server.type));
  const text = withoutPersistedTags(
    withoutOuterBlocks(contentText(block.content), "system-reminder"),
  );
  const stop = details.interrupted === true ? "cancelled" : result.stop;
  if (block.is_error === true) {
    // The words for an interrupt say that the user declined the call.
    if (stop === "cancelled" && DECLINED.test(text)) return { status: "error", reason: stop };
    return stop ? { ...failed(call, text), reason: stop } : failed(call, text);
  }
  if (stop) return { status: "error", reason: stop, output: text };
  const unflagged = unflaggedFailure(call, text, details);
  if (unflagged) return unflagged;
  const outcome = succeeded(call, text, result);
  outcome.status = "completed";
  outcome.metadata &&= withoutGaps(outcome.metadata);
  return outcome;
}

export function claudeResult(call: ClaudeCall, result: ResultRecord): CallResult {
  if (call.tool !== "mcp") return outcomeOf(call, result);
  const { block, details } = result;
  const mcp = { content: block.content, structuredContent: details.structuredContent };
  const outcome = outcomeOf(call, { ...result, block: { ...block, content: mcpText(mcp) } });
  return withMcpData(outcome, mcp);
}
