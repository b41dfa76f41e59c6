import type { Fields } from "#model";
import { asFields, asList, asString, asText, isFields } from "#text";
import type { NamedCall } from "../shared";
import {
  fileDiff,
  movedFileDiff,
  nameCall,
  shellCommand,
  toolNames,
  wholeFileDiff,
} from "../shared";

export const CODEX_TOOLS = toolNames({
  bash: [
    "exec_command",
    "write_stdin",
    "shell",
    "shell_command",
    "container.exec",
    "local_shell_call",
  ],
  read: ["view_image"],
  patch: ["apply_patch"],
  task: [
    "spawn_agent",
    "send_input",
    "followup_task",
    "resume_agent",
    "wait_agent",
    "wait",
    "interrupt_agent",
    "close_agent",
  ],
  todowrite: ["update_plan"],
  ask: ["request_user_input"],
});

const PATCH_HEREDOC = /^apply_?patch\s*<<\s*['"]?(\w+)['"]?\n(?=\*\*\* Begin Patch)/;

/** The patch in a command that does nothing but apply it. A command that does more is shown as a command. */
function patchInside(words: unknown, command: string): string | undefined {
  if (Array.isArray(words) && words.length === 2 && /^apply_?patch$/.test(asText(words[0])))
    return asString(words[1]);
  const [opening, marker] = PATCH_HEREDOC.exec(command) ?? [];
  if (!opening) return undefined;
  const end = command.indexOf(`\n${marker}`);
  return end > 0 && command.slice(end).trim() === marker
    ? command.slice(opening.length, end)
    : undefined;
}

export function describeCodexCall(name: string, own: Fields): NamedCall {
  const call = nameCall(CODEX_TOOLS, name, own);
  // `wait` also waits for a script, and then names no agent.
  if (name === "wait" && !own.ids && !own.receiver_thread_ids)
    return { tool: name, name, input: own };
  if (call.tool === "task") {
    const prompt = asText(own.task_name ?? call.input.prompt)
      .trim()
      .split("\n", 1)[0];
    const verb = name === "spawn_agent" ? "" : name.replace("_", " ");
    call.input.description ??= [verb, prompt].filter(Boolean).join(": ");
  }
  const command = call.tool === "bash" ? shellCommand(call.input.command) : undefined;
  if (command === undefined) return call;
  const patchText = patchInside(own.command, command);
  if (patchText !== undefined) return { tool: "patch", name, input: { ...own, patchText } };
  call.input.command = command;
  return call;
}

export function describeWebCall(name: string, item: Fields): NamedCall {
  const action = asFields(item.action);
  const query = asText(action.query ?? asList(action.queries)[0] ?? item.query);
  if (action.type !== "open_page" && action.type !== "find_in_page") {
    return { tool: "websearch", name, input: { ...action, query } };
  }
  return { tool: "webfetch", name, input: { ...action, url: action.url ?? query } };
}

/** `add`, `update` or `delete`, which versions write in three ways. */
export const changeKind = (change: Fields): string =>
  asText(isFields(change.kind) ? change.kind.type : (change.kind ?? change.type));

export function changeDiff(path: string, change: Fields): string | undefined {
  const kind = changeKind(change);
  const text = asString(change.unified_diff ?? change.diff ?? change.content);
  if (text === undefined) return undefined;
  const isWhole = change.content !== undefined || !text.startsWith("@@");
  if (isWhole && (kind === "add" || kind === "delete"))
    return wholeFileDiff(path, kind === "add" ? "+" : "-", text);
  const newPath = asString(change.move_path ?? asFields(change.kind).move_path) ?? path;
  // Codex ends the diff of a moved file with a remark.
  if (newPath !== path)
    return movedFileDiff(path, newPath, text.replace(/\n*Moved to: .*$/, "\n").replace(/^\n$/, ""));
  return fileDiff(kind === "add" ? undefined : path, kind === "delete" ? undefined : path, text);
}
