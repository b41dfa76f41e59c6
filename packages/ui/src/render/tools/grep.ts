import { asNumber, asText, formatCount } from "#model";
import { defineToolAnimation, visibleText } from "../authoring";

export type GrepShape = {
  input: { pattern: string; path?: string; include?: string };
  metadata: { matches?: number; files?: number };
};

type Hit = { number: string; text: string; isContext: boolean };

type MatchList = {
  files: Map<string, Hit[]>;
  /** Undefined where the output lists no lines. */
  matches?: number;
  /** The lines that are neither a match nor a file. */
  notes: string[];
};

const HIT = /^(?:(.+?):)??(\d+):(.*)$/;
const NESTED_HIT = /^\s+Line (\d+): ?(.*)$/;
const CONTEXT = /^(?:(.+?)-)??(\d+)-(.*)$/;
const PATH = /^(?:\S*[./\\]\S*[^\s.]|(?:[A-Za-z]:)?[/\\].*)$/;
/** `PATH` takes time in the square of a line's length. */
const LONGEST_PATH = 1024;

/** Claude Code shortens the path on a matching line, but not always on the lines around it. */
function knownPath(path: string, known: ReadonlySet<string | undefined>): string {
  if (known.has(path) || !path.startsWith("/")) return path;
  const endings = Array.from(path.slice(0, 1024).matchAll(/\//g), ({ index }) =>
    path.slice(index + 1),
  );
  return endings.find((ending) => known.has(ending)) ?? path;
}

/** Reads the output of ripgrep and of the agents' search tools: `path:line:text`, lines under a path, or paths alone. */
function parseMatches(output: string): MatchList {
  const list: MatchList = { files: new Map(), notes: [] };
  let current = "";
  const hitsOf = (path: string): Hit[] => {
    current = path;
    const hits = list.files.get(path) ?? [];
    list.files.set(path, hits);
    return hits;
  };
  const lines = output.split(/\r?\n/);
  const hasHits = lines.some((line) => HIT.test(line));
  const hitPaths = new Set(lines.map((line) => HIT.exec(line)?.[1]));
  for (const line of lines) {
    const nested = NESTED_HIT.exec(line);
    const hit = nested ? null : HIT.exec(line);
    const context = hasHits ? CONTEXT.exec(line) : null;
    // A line of context can hold something that looks like `:12:`, and a path something like `-12-`.
    const contextPath = context?.[1] === undefined ? undefined : knownPath(context[1], hitPaths);
    const isContext =
      context !== null &&
      (!hit || (contextPath === undefined ? !hit[1]?.includes("/") : hitPaths.has(contextPath)));
    const found = isContext ? context : hit;
    const path = (isContext ? contextPath : hit?.[1]) ?? current;
    if (nested)
      hitsOf(current).push({ number: nested[1] ?? "", text: nested[2] ?? "", isContext: false });
    else if (found) hitsOf(path).push({ number: found[2] ?? "", text: found[3] ?? "", isContext });
    else if (line.length <= LONGEST_PATH && PATH.test(line.replace(/:\d*$/, "")))
      hitsOf(line.replace(/:$/, ""));
    else if (line.trim() !== "" && line !== "--" && !/^Found \d+ /.test(line))
      list.notes.push(line);
    if (nested || (hit && !isContext)) list.matches = (list.matches ?? 0) + 1;
  }
  return list;
}

/** The pattern comes from a model and the text from anywhere, so only its literal parts are looked for, never run. */
const literalsOf = (pattern: string): string[] =>
  pattern
    .slice(0, 500)
    .replace(/\\[a-zA-Z]|\[[^\]]*\]|\{\d*,?\d*\}|\(\?\w*:?/g, "\n")
    .split(/(?<!\\)[|()*+?^$.]|\n/)
    .map((literal) => literal.replace(/\\(.)/g, "$1"))
    .filter((literal) => literal.trim() !== "");

export const GrepTool = defineToolAnimation<GrepShape>({
  name: "grep",
  color: "mauve",
  icons: { nerd: ["\uf002", "\uf00e"], unicode: ["◎", "◉"], ascii: ["o", "O"] },
  motion: "seek",
  landing: "sparks",
  fold: true,
  open: false,
  subject: ({ pattern, path }) => [asText(pattern), asText(path)].filter(Boolean).join(" in "),
  activity({ metadata, output }) {
    const matches = asNumber(metadata.matches) ?? parseMatches(output).matches;
    return matches ? `${formatCount(matches, "match", "matches")} so far` : "";
  },
  summary({ metadata, output }) {
    const found = parseMatches(output);
    const matches = asNumber(metadata.matches) ?? found.matches;
    const files = asNumber(metadata.files) || [...found.files.keys()].filter(Boolean).length;
    if (matches)
      return (
        formatCount(matches, "match", "matches") +
        (files > 0 ? ` in ${formatCount(files, "file")}` : "")
      );
    if (files > 0) return formatCount(files, "file");
    // Some agents do not pass on what they found, which is not the same as nothing.
    if (matches === undefined && metadata.files !== 0 && output.trim() === "") return "";
    const isEmpty =
      matches === 0 || found.notes.every((note) => /^No (?:matches|files)/i.test(note));
    return isEmpty ? "no matches" : formatCount(found.notes.length, "line");
  },
  blocks({ input, output }) {
    const { files, notes } = parseMatches(visibleText(output));
    const found = [...files].map(([path, lines]) => ({ path, lines }));
    return [{ type: "matches", files: found, notes, marked: literalsOf(asText(input.pattern)) }];
  },
});
