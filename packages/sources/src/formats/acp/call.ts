import type { Fields, PermissionOption } from "#model";
import { asFields, asInput, asString, isFields } from "#text";
import { GEMINI_TOOLS } from "../gemini/tools";
import { asRecords, contentText } from "../shared";

/** What the updates of one call have said so far. They are partial and repeat, so each is merged into this. */
export type AcpCall = {
  id: string;
  /** The first title. */
  name: string;
  titles: Set<string>;
  /** The tool's programmatic name, where the agent gives one. */
  programName?: string;
  kind?: string;
  status?: unknown;
  rawInput: Fields;
  rawOutput?: unknown;
  path?: string;
  text: string;
  diffs: Fields[];
  /** Whether `diffs` came with a request for approval, and so outranks the input. */
  diffsLead?: boolean;
  /** Whether Codex's adapter says that it is a call to an MCP server. */
  isMcp?: boolean;
  hasTerminalOutput?: boolean;
  terminalExit?: Fields;
  /** What Claude Code's adapter adds. */
  claude?: Fields;
  /** Set while the call waits for approval. */
  request?: { options: PermissionOption[]; rawInput: Fields };
  /** Set where its turn ended before it did. */
  wasLeft?: boolean;
  refusal?: "denied" | "cancelled";
};

export const hasEnded = ({ status }: AcpCall): boolean =>
  status === "completed" || status === "failed";

/** Gemini CLI sends no name and no arguments, but its ids start with the tool's name. */
export function geminiName(id: string): string | undefined {
  const name = /^[a-z_]+?(?=__|[-_]\d{10})/.exec(id)?.[0];
  return name !== undefined && GEMINI_TOOLS.has(name) ? name : undefined;
}

export function absorb(call: AcpCall, update: Fields): void {
  const meta = asFields(update._meta);
  if (typeof update.title === "string") call.titles.add(update.title);
  call.kind = asString(update.kind) ?? call.kind;
  if (isFields(meta.claudeCode)) call.claude = { ...call.claude, ...meta.claudeCode };
  if (meta.is_mcp_tool_call === true) call.isMcp = true;
  if (isFields(meta.terminal_exit)) call.terminalExit = meta.terminal_exit;
  call.programName = asString(update.name ?? call.claude?.toolName) ?? call.programName;
  call.path = asString(asRecords(update.locations)[0]?.path) ?? call.path;
  call.rawOutput = update.rawOutput ?? call.rawOutput;
  // What is being approved must not change while the question is on screen.
  if (update.rawInput)
    call.rawInput = { ...call.rawInput, ...asInput(update.rawInput), ...call.request?.rawInput };
  if (!Array.isArray(update.content)) return;
  const content = asRecords(update.content);
  const diffs = content.filter(({ type }) => type === "diff");
  if (diffs.length > 0 && !call.request) call.diffs = diffs;
  const text = contentText(
    content.filter(({ type }) => type === "content").map((block) => block.content),
  );
  // Until a call ends, the text that these two send explains it, and is not its output.
  const isExplanation =
    !hasEnded(call) &&
    (call.claude !== undefined ||
      geminiName(call.id) !== undefined ||
      text.startsWith("[current working directory "));
  if (!isExplanation) call.text = text;
}
