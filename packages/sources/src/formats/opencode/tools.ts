import type { Fields } from "#model";
import { formatDuration } from "#model";
import { asInput, asList, asNumber, asString, asText } from "#text";
import type { CallResult, NamedCall } from "../shared";
import { asRecords, failure, insideTag, nameCall, toolNames, unverified } from "../shared";
import { changeMetadata } from "./changes";

export const OPENCODE_TOOLS = toolNames({
  bash: ["bash", "shell"],
  read: ["read"],
  write: ["write"],
  edit: ["edit", "multiedit"],
  patch: ["apply_patch", "patch"],
  glob: ["glob"],
  grep: ["grep"],
  list: ["list"],
  webfetch: ["webfetch"],
  websearch: ["websearch", "codesearch"],
  task: ["task", "subagent"],
  batch: ["batch"],
  todowrite: ["todowrite", "todoread"],
  ask: ["question"],
  plan: ["plan_enter", "plan_exit"],
  skill: ["skill"],
});

export function describeOpencodeCall(name: string, own: Fields): NamedCall {
  const call = nameCall(OPENCODE_TOOLS, name, own);
  if (call.tool !== "batch") return call;
  const calls = asRecords(own.tool_calls).map((inner) => {
    const { tool, input } = nameCall(OPENCODE_TOOLS, asText(inner.tool), asInput(inner.parameters));
    return { tool, input };
  });
  return { ...call, input: { ...own, calls } };
}

function read(input: Fields, text: string): CallResult {
  const entries = text.includes("<type>directory</type>\n<entries>")
    ? insideTag(text, "entries")
    : undefined;
  if (entries !== undefined && !text.includes("<type>file</type>\n")) {
    const paths = entries.split("\n").filter((line) => line && !/^\(.*entries.*\)$/.test(line));
    return { tool: "list", input: { path: input.filePath }, output: paths.join("\n") };
  }
  const body = text.startsWith("<")
    ? insideTag(text, text.startsWith("<file>") ? "file" : "content")
    : undefined;
  if (body === undefined) return { output: text };
  const footer = body.lastIndexOf("\n\n(");
  const total = footer < 0 ? undefined : /(?:total| of) (\d+)/.exec(body.slice(footer))?.[1];
  const output = (footer < 0 ? body : body.slice(0, footer)).replace(/^\n/, "");
  const firstLine = Number(/^(\d+)[:|]/.exec(output)?.[1]);
  // Older versions count `offset` from 0.
  const offset = input.offset !== undefined && firstLine ? { offset: firstLine } : undefined;
  return {
    output,
    input: offset,
    metadata: total === undefined ? undefined : { totalLines: Number(total) },
  };
}

function grep(text: string): CallResult {
  if (text === "No files found") return { metadata: { matches: 0 } };
  if (!/^Found \d+ match/.test(text)) return { output: text };
  const matches: string[] = [];
  let path = "";
  let files = 0;
  for (const line of text.split("\n")) {
    const match = /^ {2}Line (\d+): ?/.exec(line);
    if (match) matches.push(`${path}${match[1]}:${line.slice(match[0].length)}`);
    else if (line.endsWith(":")) {
      path = line;
      files += 1;
    }
  }
  // A list that was cut short does not show how many files matched.
  const isWhole = text.startsWith(`Found ${matches.length} `);
  return { output: matches.join("\n"), metadata: isWhole ? { files } : undefined };
}

/** A command that opencode stopped has no exit code, and a note after its output that says why. */
function command(text: string, metadata: Fields): CallResult {
  if (asNumber(metadata.exit) !== undefined) return { output: text };
  const start = text.trimEnd().endsWith("_metadata>")
    ? Math.max(text.lastIndexOf("<shell_metadata>"), text.lastIndexOf("<bash_metadata>"))
    : -1;
  if (start < 0) return unverified(text);
  const note = text
    .slice(start)
    .replace(/<\/?\w+_metadata>/g, "")
    .trim();
  const output = text
    .slice(0, start)
    .trimEnd()
    .replace(/^\(no output\)$/, "");
  if (/^User aborted/m.test(note)) return { status: "error", reason: "cancelled", output };
  const limit = /exceeding timeout (\d+) ms/.exec(note)?.[1];
  return {
    status: "error",
    error: limit ? `timed out after ${formatDuration(Number(limit))}` : note,
    output,
  };
}

function task(text: string, metadata: Fields): CallResult {
  const state = /^<task [^>]*state="(\w+)"/.exec(text)?.[1];
  const answer = (
    insideTag(text, "task_result") ??
    insideTag(text, "task_error") ??
    text.split("<task_metadata>", 1)[0] ??
    ""
  ).trim();
  if (state === "error") return failure(answer);
  if (state === "running") return { metadata: { job: "running" } };
  return {
    output: answer,
    metadata: Array.isArray(metadata.summary) ? { count: metadata.summary.length } : undefined,
  };
}

/**
 * The result of a call that opencode says is `completed`, without the tags and headings that it adds for the model.
 * It has a status where the call did not succeed after all.
 */
export function opencodeResult(
  tool: string,
  input: Fields,
  text: string,
  metadata: Fields,
): CallResult {
  switch (tool) {
    case "bash":
      return command(text, metadata);
    case "invalid":
      return failure(asString(input.error) ?? text);
    case "batch":
      return asNumber(metadata.failed) ? failure(text) : { output: text };
    case "write":
      return { output: text, metadata: metadata.exists === false ? { before: null } : undefined };
    case "edit":
    case "patch":
      return { output: text, metadata: changeMetadata(input, metadata) };
    case "read":
      return read(input, text);
    case "grep":
      return grep(text);
    case "glob":
      return {
        output:
          text === "No files found" ? "" : text.replace(/\n\n?\(Results are truncated.*$/, ""),
      };
    case "task":
      return task(text, metadata);
    case "todowrite":
      return Array.isArray(metadata.todos) ? { input: { todos: metadata.todos } } : {};
    case "ask": {
      if (!Array.isArray(metadata.answers)) return { output: text };
      const chosen = (answer: unknown): string =>
        asList(answer)
          .map((label) => asText(label))
          .join(", ");
      return {
        metadata: {
          answers: metadata.answers.map((answer) =>
            Array.isArray(answer) ? chosen(answer) : asText(answer),
          ),
        },
      };
    }
    default:
      return { output: text };
  }
}
