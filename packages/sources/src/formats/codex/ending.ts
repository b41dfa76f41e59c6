import type { Fields } from "#model";
import { absolutePath } from "#model/internal";
import { asFields, asNumber, asString, asText, isFields } from "#text";
import type { CallResult } from "../shared";
import {
  asRecords,
  contentText,
  errorText,
  failure,
  mcpText,
  withMcpData,
  withoutGaps,
} from "../shared";
import { changeDiff } from "./tools";

/** What Codex makes of a command that only looks around, and the built-in tool that does the same. */
const LOOKS = new Map<unknown, string>([
  ["read", "read"],
  ["search", "grep"],
  ["list_files", "list"],
]);

const diffOf = (changes: Fields): string | undefined =>
  Object.entries(changes)
    .map(([path, change]) => changeDiff(path, asFields(change)))
    .join("") || undefined;

/** Newer versions write a folder as an address. */
function folderOf(cwd: unknown): string | undefined {
  const text = asString(cwd);
  if (!text?.startsWith("file://")) return text;
  const path = text.slice("file://".length).replace(/^\/(?=[A-Za-z]:)/, "");
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Where a command ran, which files it read, and whether all that it did was to look around. */
function commandFacts(ending: Fields): Fields {
  const parts = asRecords(ending.parsed_cmd);
  const workdir = folderOf(ending.cwd);
  const reads = parts.flatMap(({ type, path }) =>
    type === "read" && typeof path === "string" ? absolutePath(path, workdir) : [],
  );
  const onlyLooks = parts.every(({ type }) => LOOKS.has(type));
  return withoutGaps({
    workdir,
    reads: reads.length > 0 ? reads : undefined,
    actsAs: onlyLooks ? LOOKS.get(parts[0]?.type) : undefined,
  });
}

function webResult(results: readonly Fields[]): CallResult {
  const snippets = results.map(({ snippet }) => asText(snippet)).filter(Boolean);
  return {
    status: "completed",
    output: snippets.join("\n\n"),
    metadata: { results: results.map(({ title, url }) => ({ title, url })) },
  };
}

const mcpResultOf = ({ result }: Fields): Fields => asFields(asFields(result).Ok ?? result);

function verdict(ending: Fields): CallResult {
  const result = mcpResultOf(ending);
  const output =
    asString(ending.aggregated_output) ||
    asText(ending.stdout) + asText(ending.stderr) ||
    mcpText(result) ||
    contentText(ending.content_items);
  if (ending.status === "declined") return failure(output || "declined", "denied");
  const error = asFields(ending.result).Err ?? ending.error;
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
  const found = asRecords(ending.results);
  if (outcome.status === "completed" && found.length > 0) return webResult(found);
  const { server, tool } = asFields(ending.invocation ?? ending);
  // A command that was declined never ran, so its exit code is a placeholder.
  const exit = outcome.reason === "denied" ? undefined : asNumber(ending.exit_code);
  const diff = isFields(ending.changes) ? diffOf(ending.changes) : undefined;
  if (exit !== undefined) outcome.metadata = { exit, ...commandFacts(ending) };
  else if (diff !== undefined) outcome.metadata = { diff };
  else if (typeof server === "string") {
    outcome.tool = "mcp";
    outcome.metadata = { server, tool };
  }
  return withMcpData(outcome, mcpResultOf(ending));
}
