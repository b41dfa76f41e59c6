import type { Fields } from "#model";
import { asFields, asList, isFields } from "#text";

/** An agent's tool names, each with the built-in tool that draws it. */
export type ToolNames = ReadonlyMap<string, string>;

export const toolNames = (byBuiltIn: Record<string, string[]>): ToolNames =>
  new Map(
    Object.entries(byBuiltIn).flatMap(([tool, names]) =>
      names.map((name) => [name, tool] as const),
    ),
  );

const FILE = { filePath: ["file_path", "absolute_path", "notebook_path", "filepath", "path"] };
const FOLDER = { path: ["dir_path"] };
const REPLACEMENT = {
  oldString: ["old_string", "old_str", "oldText"],
  newString: ["new_string", "new_source", "new_str", "newText"],
};

/** For each built-in tool, the fields that it reads and what agents call them. */
const ALIASES = new Map(
  Object.entries<Record<string, string[]>>({
    bash: { command: ["cmd"] },
    read: FILE,
    write: { ...FILE, content: ["file_text"] },
    edit: { ...FILE, ...REPLACEMENT },
    patch: { patchText: ["patch", "input"] },
    glob: FOLDER,
    list: FOLDER,
    grep: { ...FOLDER, include: ["glob", "include_pattern"] },
    task: { prompt: ["message", "request"], agent: ["subagent_type", "agent_type", "agent_name"] },
    todowrite: { todos: ["plan", "items"] },
    memory: { content: ["fact"] },
    skill: { name: ["skill", "command"] },
  }).map(([tool, fields]) => [tool, Object.entries(fields)]),
);

/** The name that a built-in tool has for one of an agent's input fields. */
export const builtInField = (tool: string, field: string): string =>
  ALIASES.get(tool)?.find(([, aliases]) => aliases.includes(field))?.[0] ?? field;

function todo(item: unknown): unknown {
  if (!isFields(item) || (item.content !== undefined && item.status !== undefined)) return item;
  const content = item.content ?? item.step ?? item.description ?? item.text;
  return {
    ...item,
    content,
    status: item.status ?? (item.completed === true ? "completed" : "pending"),
  };
}

function withAliases(tool: string, own: Fields): Fields {
  const input = { ...own };
  for (const [field, aliases] of ALIASES.get(tool) ?? []) {
    if (own[field] !== undefined) continue;
    const alias = aliases.find((name) => own[name] !== undefined);
    if (alias) input[field] = own[alias];
  }
  return input;
}

/** The agent's own input, plus the fields that the built-in tool reads. */
export function builtInInput(tool: string, own: Fields): Fields {
  if (!ALIASES.has(tool)) return own;
  const input = withAliases(tool, own);
  if (tool === "todowrite" && asList(input.todos).length > 0)
    input.todos = asList(input.todos).map(todo);
  if (tool === "edit" && Array.isArray(own.edits)) {
    input.edits = own.edits.map((edit) => withAliases("edit", asFields(edit)));
  }
  return input;
}

/** How a call is named and drawn. */
export type NamedCall = { tool: string; name: string; input: Fields; metadata?: Fields };

/** Maps a call by a table of names. `mcp__server__tool` needs no entry, and any other name stays as it is. */
export function nameCall(names: ToolNames, name: string, own: Fields): NamedCall {
  const tool = names.get(name);
  if (tool) return { tool, name, input: builtInInput(tool, own) };
  const split = name.startsWith("mcp__") ? name.indexOf("__", 5) : -1;
  if (split < 0) return { tool: name, name, input: own };
  return {
    tool: "mcp",
    name,
    input: own,
    metadata: { server: name.slice(5, split), tool: name.slice(split + 2) },
  };
}
