import type { Fields } from "#model";
import { asInput, asText } from "#text";
import { CLAUDE_TOOLS } from "../claude/tools";
import { GEMINI_TOOLS } from "../gemini/tools";
import { KNOWN_TOOLS } from "../known-tools";
import type { NamedCall } from "../shared";
import { asRecords, builtInInput, linesOf, nameCall, shellCommand } from "../shared";
import type { AcpCall } from "./call";
import { geminiName } from "./call";

/** Older Gemini CLI follows a command with its folder and its purpose. */
const COMMAND_REMARKS =
  / \[(?:current working directory|in) [^\]]*\](?: \(.*\))?(?: \[background\])?$/s;

/** A call that lacks what a built-in shows is better drawn as a generic call with its title. */
function toolOfKind({ kind, rawInput, path, diffs }: AcpCall): string | undefined {
  if (diffs.length > 0) return "edit";
  if (kind === "execute")
    return (rawInput.command ?? rawInput.cmd) || Object.keys(rawInput).length === 0
      ? "bash"
      : undefined;
  if (rawInput.activityKind === "started") return "task";
  if (kind === "switch_mode") return rawInput.plan ? "plan" : undefined;
  if (kind === "fetch" || kind === "search") {
    if (rawInput.url) return "webfetch";
    if (kind === "fetch") return rawInput.query ? "websearch" : undefined;
    return rawInput.pattern ? "grep" : undefined;
  }
  if (kind !== "read" && kind !== "edit")
    return Array.isArray(rawInput.todos) ? "todowrite" : undefined;
  if (!path && !builtInInput(kind, rawInput).filePath) return undefined;
  return kind === "edit" && typeof rawInput.content === "string" ? "write" : kind;
}

/** The texts may be whole files or fragments, so the patch claims no line numbers. */
function patchSection({ path, oldText, newText }: Fields): string[] {
  const after = linesOf(asText(newText));
  if (typeof oldText !== "string")
    return [`*** Add File: ${asText(path)}`, ...after.map((line) => `+${line}`)];
  const before = linesOf(oldText);
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head += 1;
  let tail = 0;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail += 1;
  const changed = (lines: string[], sign: string): string[] =>
    lines.slice(head, lines.length - tail).map((line) => sign + line);
  return [
    `*** Update File: ${asText(path)}`,
    "@@",
    ...changed(before, "-"),
    ...changed(after, "+"),
  ];
}

const patchOfDiffs = (diffs: Fields[]): string =>
  ["*** Begin Patch", ...diffs.flatMap(patchSection), "*** End Patch"].join("\n");

function changeOf(diffs: Fields[]): Pick<NamedCall, "tool" | "input"> {
  const [only] = diffs;
  if (!only || diffs.length > 1)
    return { tool: "patch", input: { patchText: patchOfDiffs(diffs) } };
  if (typeof only.oldText !== "string")
    return { tool: "write", input: { filePath: only.path, content: only.newText } };
  return {
    tool: "edit",
    input: { filePath: only.path, oldString: only.oldText, newString: only.newText },
  };
}

/** Codex's adapter wraps a tool's arguments with the names of the server and the tool. */
function describeMcpCall({ name, rawInput }: AcpCall): NamedCall {
  const { server, tool } = rawInput;
  return { tool: "mcp", name, input: asInput(rawInput.arguments), metadata: { server, tool } };
}

/** A request's input, with the paths that only its `locations` name. A command names its own. */
export function withLocations({ tool, input }: NamedCall, locations: unknown): Fields {
  const said = asText(input);
  const paths = asRecords(locations).map(({ path }) => asText(path));
  const isNews = (path: string): boolean =>
    !said.includes(asText([path]).slice(2, -2)) && !path.endsWith(`/${asText(input.filePath)}`);
  if (tool === "bash" || "locations" in input || !paths.some(isNews)) return input;
  return { ...input, locations: paths.join("\n") };
}

export function describeAcpCall(known: AcpCall): NamedCall {
  const { rawInput, path, diffs } = known;
  // The first title from Claude Code's adapter is a stand-in, such as "Preparing file…".
  const name = (known.claude && known.programName) || known.name;
  if (known.isMcp && rawInput.server !== undefined) return describeMcpCall(known);
  const isBare = Object.keys(rawInput).length === 0;
  const programName = known.programName ?? geminiName(known.id);
  const otherNames = programName === known.programName ? KNOWN_TOOLS : GEMINI_TOOLS;
  const names = known.claude ? CLAUDE_TOOLS : otherNames;
  const named = nameCall(names, programName ?? name, rawInput);
  const isNamed = named.tool === "mcp" || names.has(named.name);
  // A title that is a phrase makes a subject, and not a tool's name.
  const unnamed =
    isBare && /\s/.test(named.tool) ? (known.kind ?? "other").replace("other", "tool") : named.tool;
  const tool = isNamed ? named.tool : (toolOfKind(known) ?? unnamed);
  const input = { ...(tool === named.tool ? named.input : builtInInput(tool, rawInput)) };
  // Some agents send a command only as the title.
  const isTitled =
    tool === "bash" &&
    isBare &&
    known.programName === undefined &&
    !names.has(name) &&
    known.titles.size > 0;
  if (isTitled) input.command = name.replace(COMMAND_REMARKS, "");
  if (tool === "task" && rawInput.agentPath !== undefined) input.description = name;
  if (tool === "bash" && input.command !== undefined)
    input.command = shellCommand(input.command) ?? input.command;
  if (path && (tool === "read" || tool === "edit" || tool === "write")) input.filePath ??= path;
  const hasOwnChange =
    (input.newString ?? input.content ?? input.patchText ?? input.edits) !== undefined;
  const isChange = tool === "edit" || tool === "write" || tool === "patch";
  // Whatever the tool, a change that is up for approval has to be in view.
  if (!isChange && known.diffsLead) input.patchText = patchOfDiffs(diffs);
  if (!isChange || diffs.length === 0 || (hasOwnChange && !known.diffsLead))
    return { tool, name, input, metadata: named.metadata };
  const change = changeOf(diffs);
  return { tool: change.tool, name, input: { ...input, ...change.input } };
}
