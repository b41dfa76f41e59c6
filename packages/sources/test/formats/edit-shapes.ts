// How each agent writes down a change to a file, with all that it loses on the way.
import { createTwoFilesPatch, structuredPatch } from "diff";
import type { Fields } from "../../../model/src/state";
import type { FormatName } from "../../src/formats";
import { claude, codex, opencode } from "./samples";

/** One text replaced by another. Null stands for no file. */
export type Change = {
  path: string;
  before: string | null;
  after: string | null;
  from: string;
  to: string;
};

export type Shape = {
  format: FormatName;
  /** Whether its records always hold enough for the net change. */
  isExact: boolean;
  /** Whether it saves a file's carriage returns. */
  keepsReturns?: boolean;
  deletes?: boolean;
  records(changes: Change[]): Fields[];
};

export const FOLDER = "/shed";

const plain = (text: string | null): string => (text ?? "").replaceAll("\r\n", "\n");
const linesIn = (text: string | null): string[] => (text ?? "").replace(/\n$/, "").split("\n");
const hunksIn = (before: string, after: string, context: number) =>
  structuredPatch("", "", before, after, "", "", { context }).hunks;

function claudeEdit({ path, before, after, from, to }: Change, id: string): Fields[] {
  const spaced = (text: string): string =>
    text.replace(/^\t+/gm, (tabs) => "  ".repeat(tabs.length));
  const input = { file_path: path, old_string: plain(from), new_string: plain(to) };
  return [
    claude.call(id, "Edit", input, { cwd: FOLDER }),
    claude.result(id, "done", {
      originalFile: plain(before),
      structuredPatch: hunksIn(spaced(plain(before)), spaced(plain(after)), 3),
    }),
  ];
}

function codexChange({ path, before, after }: Change): Fields {
  if (before === null) return { type: "add", content: after };
  if (after === null) return { type: "delete", content: before };
  const patch = createTwoFilesPatch(path, path, before, after, "", "", { context: 1 });
  return { type: "update", unified_diff: patch.slice(patch.indexOf("@@ -")) };
}

const codexEdit = (change: Change, id: string): Fields[] => [
  codex.item({ type: "custom_tool_call", call_id: id, name: "apply_patch", input: "" }),
  codex.event({
    type: "patch_apply_end",
    call_id: id,
    success: true,
    changes: { [change.path]: codexChange(change) },
  }),
];

function dedentedDiff(path: string, before: string, after: string): string {
  const rows = createTwoFilesPatch(path, path, before, after).split("\n");
  const isLine = (row: string): boolean => /^(?!---|\+\+\+)[-+ ]/.test(row);
  const filled = rows.filter((row) => isLine(row) && row.slice(1).trim());
  const indent = filled.length ? Math.min(...filled.map((row) => row.slice(1).search(/\S/))) : 0;
  return rows.map((row) => (isLine(row) ? row[0] + row.slice(1 + indent) : row)).join("\n");
}

const part = (tool: string, input: Fields, metadata: Fields, output = ""): Fields =>
  opencode.part("p", tool, { status: "completed", input, metadata, output });

function opencodeRead({ path, before }: Change): Fields[] {
  const lines = linesIn(plain(before)).map((line, index) => `${index + 1}: ${line}\n`);
  const output = `<content>\n${lines.join("")}\n(End of file - total ${lines.length} lines)\n</content>`;
  return before === null ? [] : [part("read", { filePath: path }, {}, output)];
}

function opencodeEdit({ path, before, after, from, to }: Change): Fields {
  const input = { filePath: path, oldString: plain(from), newString: plain(to) };
  return part("edit", input, { diff: dedentedDiff(path, plain(before), plain(after)) });
}

function opencodePatch({ path, before, after, from, to }: Change, hasTexts: boolean): Fields {
  const signed = (text: string, sign: string): string[] =>
    text ? linesIn(text).map((line) => sign + line) : [];
  let kind = "Update";
  if (before === null) kind = "Add";
  if (after === null) kind = "Delete";
  const body = after === null ? [] : [...signed(from, "-"), ...signed(to, "+")];
  const patchText = ["*** Begin Patch", `*** ${kind} File: ${path}`, ...body, "*** End Patch"];
  const diff = dedentedDiff(path, before ?? "", after ?? "");
  const saved = hasTexts ? { diff, before: before ?? "", after: after ?? "" } : { patch: diff };
  const files = [{ filePath: path, type: kind.toLowerCase(), ...saved }];
  return part("apply_patch", { patchText: patchText.join("\n") }, { diff: `${diff}\n`, files });
}

function geminiEdit({ path, before, after, from, to }: Change, id: string): Fields {
  const resultDisplay = {
    fileDiff: createTwoFilesPatch("name", "name", plain(before), plain(after)),
    originalContent: plain(before),
    newContent: plain(after),
  };
  const args = { file_path: path.slice(FOLDER.length + 1), old_string: from, new_string: to };
  const result = [{ functionResponse: { id, response: { output: `Created new file: ${path}` } } }];
  const saved = before === null ? { result, resultDisplay: "Created" } : { resultDisplay };
  const toolCalls = [{ id, name: "replace", args, status: "success", ...saved }];
  return { id, type: "gemini", toolCalls };
}

const piCall = (id: string, name: string, input: Fields, text: string, details = {}): Fields[] => [
  {
    type: "message",
    message: { role: "assistant", content: [{ type: "toolCall", id, name, arguments: input }] },
  },
  {
    type: "message",
    message: { role: "toolResult", toolCallId: id, content: [{ type: "text", text }], details },
  },
];

function piEdit({ path, before, after, from, to }: Change, id: string): Fields[] {
  if (before === null) return piCall(id, "write", { path, content: after }, "done");
  const hunks = hunksIn(plain(before), plain(after), 4).map(({ oldStart, newStart, lines }) => {
    let old = oldStart;
    let fresh = newStart;
    const rows = lines.filter((line) => !line.startsWith("\\"));
    return rows.map((line) => {
      const number = line.startsWith("+") ? fresh : old;
      if (!line.startsWith("+")) old += 1;
      if (!line.startsWith("-")) fresh += 1;
      return `${line[0]}${String(number).padStart(3)} ${line.slice(1)}`;
    });
  });
  const diff = hunks.map((rows) => rows.join("\n")).join("\n     ...\n");
  const edits = [{ oldText: plain(from), newText: plain(to) }];
  return piCall(id, "edit", { path, edits }, "done", { diff });
}

function piRead({ path, before }: Change, id: string): Fields[] {
  const records = piCall(`read-${id}`, "read", { path }, before ?? "ENOENT: no such file");
  Object.assign(records[1].message, { isError: before === null });
  return records;
}

const each = <Item>(changes: Change[], write: (change: Change, id: string) => Item | Item[]) =>
  changes.flatMap((change, index) => write(change, `c${index}`));

export const SHAPES: Record<string, Shape> = {
  "Claude Code's Edit": {
    format: "claude-session",
    isExact: true,
    records: (changes) => each(changes, claudeEdit),
  },
  "Codex's patch": {
    format: "codex-rollout",
    isExact: true,
    keepsReturns: true,
    deletes: true,
    records: (changes) => [
      { type: "session_meta", payload: { cwd: FOLDER } },
      ...each(changes, codexEdit),
    ],
  },
  "Gemini CLI's replace": {
    format: "gemini-chat",
    isExact: true,
    records: (changes) => each(changes, geminiEdit),
  },
  "opencode's edit after a read": {
    format: "opencode-export",
    isExact: true,
    records: (changes) => [
      opencode.document(...each(changes, (one) => [...opencodeRead(one), opencodeEdit(one)])),
    ],
  },
  "opencode's patch with whole texts": {
    format: "opencode-export",
    isExact: true,
    keepsReturns: true,
    deletes: true,
    records: (changes) => [opencode.document(...each(changes, (one) => opencodePatch(one, true)))],
  },
  "opencode's patch after a read": {
    format: "opencode-export",
    isExact: false,
    keepsReturns: true,
    deletes: true,
    records: (changes) => [
      opencode.document(
        ...each(changes, (one) => [...opencodeRead(one), opencodePatch(one, false)]),
      ),
    ],
  },
  "opencode's patch alone": {
    format: "opencode-export",
    isExact: false,
    keepsReturns: true,
    deletes: true,
    records: (changes) => [opencode.document(...each(changes, (one) => opencodePatch(one, false)))],
  },
  "pi's edit after a read": {
    format: "pi-session",
    isExact: true,
    keepsReturns: true,
    records: (changes) => [
      { type: "session", cwd: FOLDER },
      ...each(changes, (one, id) => [...piRead(one, id), ...piEdit(one, id)]),
    ],
  },
  "pi's edit alone": {
    format: "pi-session",
    isExact: false,
    records: (changes) => [{ type: "session", cwd: FOLDER }, ...each(changes, piEdit)],
  },
};
