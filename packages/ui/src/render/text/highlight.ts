import { announceChange } from "../changes";
import type { ThemeRole } from "../theme/roles";
import type { tokenize } from "./grammars";
import type { Row, Span } from "./row";

const byName = <Value extends string>(groups: Partial<Record<Value, string>>): Map<string, Value> =>
  new Map(
    Object.entries<string | undefined>(groups).flatMap(([value, names = ""]) =>
      names.split(" ").map((name) => [name, value as Value] as const),
    ),
  );

const LANGUAGES = byName({
  typescript: "ts mts cts typescript",
  tsx: "tsx",
  jsx: "js mjs cjs jsx javascript",
  python: "py pyi python",
  go: "go golang",
  rust: "rs rust",
  sql: "sql psql pgsql postgres postgresql mysql sqlite",
  json: "json jsonc jsonl",
  bash: "sh bash zsh shell console",
  markdown: "md mdx markdown",
});

const TOKEN_ROLES = byName<ThemeRole>({
  mauve: "keyword",
  green: "string char template-string attr-value code-snippet",
  peach: "number boolean constant",
  blue: "function property tag title url function-definition macro",
  yellow: "class-name builtin attr-name type-definition decorator attribute",
  sky: "operator",
  pink: "regex",
  maroon: "variable parameter lifetime-annotation",
  textMuted: "comment punctuation shebang",
  text: "interpolation",
});

/** Grammars are regular expressions, which slow down badly on minified lines and huge files. */
const LONGEST_LINE = 1000;
const LONGEST_TEXT = 100_000;

let tokenizer: typeof tokenize | undefined;
let loading: Promise<void> | undefined;

/** Loads the grammars, once. Text is plain until then, so a picture that is drawn only once awaits this first. */
export function loadHighlighter(): Promise<void> {
  loading ??= import("./grammars").then((grammars) => {
    highlightWith(grammars.tokenize);
  });
  return loading;
}

export function highlightWith(tokenizeNow: typeof tokenize): void {
  tokenizer = tokenizeNow;
  announceChange();
}

/** The grammar for a file's path or a language's name. */
export const languageOf = (pathOrName: string | undefined): string | undefined =>
  LANGUAGES.get((pathOrName ?? "").slice((pathOrName ?? "").lastIndexOf(".") + 1).toLowerCase());

type Node = ReturnType<typeof tokenize>["children"][number];

function collect(node: Node, color: ThemeRole | undefined, lines: Span[][]): void {
  if (node.type === "element") {
    const classes = Array.isArray(node.properties.className) ? node.properties.className : [];
    const role = classes.map((name) => TOKEN_ROLES.get(String(name))).find(Boolean);
    for (const child of node.children) collect(child, role ?? color, lines);
  } else if (node.type === "text") {
    node.value.split("\n").forEach((text, index) => {
      if (index > 0) lines.push([]);
      if (text) lines.at(-1)?.push(color ? { text, color } : { text });
    });
  }
}

/** Clean lines of code in colour. The colours come once the grammars have loaded. */
export function highlight(code: readonly string[], language: string | undefined): Row[] {
  const length = code.reduce((sum, line) => sum + line.length, 0);
  const isWorthIt =
    language &&
    length > 0 &&
    length <= LONGEST_TEXT &&
    code.every((line) => line.length <= LONGEST_LINE);
  const tokenizeNow = isWorthIt ? tokenizer : undefined;
  if (isWorthIt && !tokenizer) void loadHighlighter();
  if (!language || !tokenizeNow) return code.map((text) => [{ text }]);
  const lines: Span[][] = [[]];
  for (const node of tokenizeNow(code.join("\n"), language).children)
    collect(node, undefined, lines);
  return lines;
}
