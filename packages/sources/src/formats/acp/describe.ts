import type { Fields } from "../../../../model/src/state";
import { asText } from "../../../../model/src/values";
import { KNOWN_TOOLS } from "../known-tools";
import { linesOf } from "../shared/diff";
import { shellCommand } from "../shared/shell";
import { builtInInput, type Description, describeCall } from "../shared/tools";

/** What the updates of one call have said so far. */
export type Known = {
  /** The first title. */
  name: string;
  /** The tool's programmatic name, where the agent gives one. */
  programName?: string;
  kind?: string;
  rawInput: Fields;
  path?: string;
  diffs: Fields[];
  /** Whether `diffs` came with a request for approval, and so outranks the input. */
  diffsLead?: boolean;
};

/** A call that lacks what a built-in shows is better drawn as a generic call with its title. */
function toolOfKind({ kind, rawInput, path, diffs }: Known): string | undefined {
  if (diffs.length > 0) return "edit";
  if (kind === "execute") return (rawInput.command ?? rawInput.cmd) ? "bash" : undefined;
  if (kind === "switch_mode") return rawInput.plan ? "plan" : undefined;
  if (kind === "fetch" || kind === "search") {
    if (rawInput.url) return "webfetch";
    if (kind === "fetch") return rawInput.query ? "websearch" : undefined;
    return rawInput.pattern ? "grep" : undefined;
  }
  if (kind !== "read" && kind !== "edit") return Array.isArray(rawInput.todos) ? "todowrite" : undefined;
  if (!path && !builtInInput(kind, rawInput).filePath) return undefined;
  return kind === "edit" && typeof rawInput.content === "string" ? "write" : kind;
}

/** The texts may be whole files or fragments, so the patch claims no line numbers. */
function patchSection({ path, oldText, newText }: Fields): string[] {
  const after = linesOf(asText(newText));
  if (typeof oldText !== "string") return [`*** Add File: ${asText(path)}`, ...after.map((line) => `+${line}`)];
  const before = linesOf(oldText);
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head += 1;
  let tail = 0;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail += 1;
  const changed = (lines: string[], sign: string): string[] =>
    lines.slice(head, lines.length - tail).map((line) => sign + line);
  return [`*** Update File: ${asText(path)}`, "@@", ...changed(before, "-"), ...changed(after, "+")];
}

const patchOf = (diffs: Fields[]): string =>
  ["*** Begin Patch", ...diffs.flatMap(patchSection), "*** End Patch"].join("\n");

function changeOf(diffs: Fields[]): Pick<Description, "tool" | "input"> {
  const [only] = diffs;
  if (!only || diffs.length > 1) return { tool: "patch", input: { patchText: patchOf(diffs) } };
  if (typeof only.oldText !== "string") return { tool: "write", input: { filePath: only.path, content: only.newText } };
  return { tool: "edit", input: { filePath: only.path, oldString: only.oldText, newString: only.newText } };
}

export function describeAcpCall(known: Known): Description {
  const { name, rawInput, path, diffs } = known;
  const named = describeCall(KNOWN_TOOLS, known.programName ?? name, rawInput);
  const isNamed = named.tool === "mcp" || KNOWN_TOOLS.has(named.name);
  const tool = (isNamed ? undefined : toolOfKind(known)) ?? named.tool;
  const input = { ...(tool === named.tool ? named.input : builtInInput(tool, rawInput)) };
  if (tool === "bash" && input.command !== undefined) input.command = shellCommand(input.command) ?? input.command;
  if (path && (tool === "read" || tool === "edit" || tool === "write")) input.filePath ??= path;
  const hasOwnChange = (input.newString ?? input.content ?? input.patchText ?? input.edits) !== undefined;
  const isChange = tool === "edit" || tool === "write" || tool === "patch";
  // Whatever the tool, a change that is up for approval has to be in view.
  if (!isChange && known.diffsLead) input.patchText = patchOf(diffs);
  if (!isChange || diffs.length === 0 || (hasOwnChange && !known.diffsLead))
    return { tool, name, input, metadata: named.metadata };
  const change = changeOf(diffs);
  return { tool: change.tool, name, input: { ...input, ...change.input } };
}
