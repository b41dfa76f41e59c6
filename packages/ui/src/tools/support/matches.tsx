import type { JSX } from "@opentui/solid";
import { createMemo, useContext } from "solid-js";
import { oneLine } from "../../../../model/src/text/controls";
import { Lines } from "../../components/lines";
import { findRanges, type Line, markRanges, muted, spaces } from "../../text/line";
import { FolderContext, relativeTo } from "../../text/paths";
import { textLines } from "../../text/terminal-text";
import { hang, wrapLine } from "../../text/wrap";

type Hit = { number: string; text: string; isContext: boolean };

export type MatchList = {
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
  const endings = Array.from(path.slice(0, 1024).matchAll(/\//g), ({ index }) => path.slice(index + 1));
  return endings.find((ending) => known.has(ending)) ?? path;
}

/** Reads the output of ripgrep and of the agents' search tools: `path:line:text`, lines under a path, or paths alone. */
export function parseMatches(output: string): MatchList {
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
      context !== null && (!hit || (contextPath === undefined ? !hit[1]?.includes("/") : hitPaths.has(contextPath)));
    const found = isContext ? context : hit;
    const path = (isContext ? contextPath : hit?.[1]) ?? current;
    if (nested) hitsOf(current).push({ number: nested[1] ?? "", text: nested[2] ?? "", isContext: false });
    else if (found) hitsOf(path).push({ number: found[2] ?? "", text: found[3] ?? "", isContext });
    else if (line.length <= LONGEST_PATH && PATH.test(line.replace(/:\d*$/, ""))) hitsOf(line.replace(/:$/, ""));
    else if (line.trim() !== "" && line !== "--" && !/^Found \d+ /.test(line)) list.notes.push(line);
    if (nested || (hit && !isContext)) list.matches = (list.matches ?? 0) + 1;
  }
  return list;
}

/** The pattern comes from a model and the text from anywhere, so only its literal parts are looked for, never run. */
function hitRanges(text: string, pattern: string): [number, number][] {
  const literals = pattern
    .slice(0, 500)
    .replace(/\\[a-zA-Z]|\[[^\]]*\]|\{\d*,?\d*\}|\(\?\w*:?/g, "\n")
    .split(/(?<!\\)[|()*+?^$.]|\n/)
    .map((literal) => literal.replace(/\\(.)/g, "$1"))
    .filter((literal) => literal.trim() !== "");
  const ranges = literals.flatMap((literal) => findRanges(text, literal)).sort((a, b) => a[0] - b[0] || b[1] - a[1]);
  let end = 0;
  return ranges.filter((range) => {
    const isFree = range[0] >= end;
    if (isFree) end = range[1];
    return isFree;
  });
}

/** A search's matches, grouped by file, with the hit marked. */
export function Matches(props: { output: string; pattern: string }): JSX.Element {
  const folder = useContext(FolderContext);
  const list = createMemo(() => parseMatches(props.output));
  const lines = (width: number): Line[] => {
    const { files, notes } = list();
    const rows = [...files].flatMap(([path, hits]) => {
      const gutter = hits.reduce((most, hit) => Math.max(most, hit.number.length), 2) + 4;
      const title = path ? wrapLine([{ text: relativeTo(oneLine(path), folder()), color: "secondary" }], width) : [];
      const found = hits.flatMap(({ number, text, isContext }) => {
        const code = textLines(text).join(" ").trim();
        const line = isContext
          ? [muted(code)]
          : markRanges([{ text: code }], hitRanges(code, props.pattern), { color: "red", bold: true });
        return hang(wrapLine(line, width - gutter), [muted(`${number}  `.padStart(gutter))], [spaces(gutter)]);
      });
      return [...title, ...found];
    });
    return [...rows, ...notes.flatMap((note) => wrapLine([muted(oneLine(note))], width))];
  };
  return <Lines lines={lines} />;
}
