import type { Call, Entry, FailureGroup, FileChange, SessionState, Turn } from "#model";
import { formatCount, formatNumber, groupFailures, parseDiff } from "#model";
import type { DiffFile } from "#model/internal";
import { remarkOn, UNSEEN_CHANGES } from "#model/internal";
import { oneLine } from "#text";
import { CHANGE_NOTES, changeFigures, diffRows } from "../blocks/diff";
import { SIDE_BY_SIDE_FROM } from "../blocks/rows";
import { headerRow } from "../call/header";
import { descriptionOf } from "../registry/lookup";
import type { Registry } from "../registry/registry";
import type { Row, Span } from "../text/row";
import { cutRow, muted, rowWidth, spaces } from "../text/row";
import { cutMiddle } from "../text/width";
import { wrapWords } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";
import { punctuate } from "../theme/glyphs";
import { dotted, spreadRow } from "./title";
import { turnFacts } from "./turn";

/** Rows of a report that belong together. Picking them leads to `entries`, if there are any. */
export type Section = { rows: readonly Row[]; entries?: readonly Entry[] };

export type ReportLayout = { width: number; glyphs: Glyphs; registry?: Registry };

export const headingSection = (text: string, note = ""): Section => ({
  rows: [[{ text, bold: true, color: "accent" }, muted(note && `  ${note}`)]],
});

export const BLANK_SECTION: Section = { rows: [[]] };

const noteSection = (text: string, width: number): Section => ({
  rows: wrapWords([muted(text)], width),
});

/** `path +3 −1`, or else why there are no such figures. */
export function changeTitle(
  { path, movedFrom, diff, calls }: FileChange,
  { width, glyphs }: ReportLayout,
): Row {
  const files = parseDiff(diff ?? "");

  const kind = CHANGE_NOTES[files[0]?.change ?? "update"];
  const facts: Row = [
    muted(diff === "" ? " no change recorded" : kind),
    { text: diff === undefined ? " net change not known" : "", color: "warning" },
    ...changeFigures(files, glyphs),
    muted(` ${glyphs.dot} ${formatCount(calls.length, "call")}`),
  ];
  const name = punctuate(
    oneLine(movedFrom === undefined ? path : `${movedFrom} → ${path}`),
    glyphs,
  );
  const title: Span = {
    text: cutMiddle(name, Math.max(8, width - rowWidth(facts)), glyphs.ellipsis),
    bold: true,
  };
  return cutRow([title, ...facts], width, glyphs.ellipsis);
}

/** A file's net diff, or else its edits in order. */
export const changeDiffs = ({ path, diff, edits }: FileChange): DiffFile[] =>
  (diff === undefined ? edits : parseDiff(diff)).map(({ lines }) => ({
    path,
    change: "update",
    lines,
  }));

/** A section for each changed file, with its net diff or else its edits. */
export function changeSections(changes: readonly FileChange[], layout: ReportLayout): Section[] {
  const { width } = layout;
  const sections = changes.flatMap((change): Section[] => {
    const remark = remarkOn(change);
    const diffs = changeDiffs(change).flatMap((file, index, all): Row[] => {
      if (file.lines.length === 0) return [];
      const rows = diffRows([file], { ...layout, sideBySide: width >= SIDE_BY_SIDE_FROM });
      if (change.diff !== undefined) return rows;
      return [[muted(`edit ${index + 1} of ${all.length}`)], ...rows];
    });
    return [
      BLANK_SECTION,
      {
        rows: [
          changeTitle(change, layout),
          ...(remark ? noteSection(remark, width).rows : []),
          ...diffs,
        ],
        entries: change.calls,
      },
    ];
  });
  return [
    noteSection(
      changes.length > 0 ? UNSEEN_CHANGES : `No call changed a file. ${UNSEEN_CHANGES}`,
      width,
    ),
    ...sections,
  ];
}

/** How often a command failed, and what came of it. */
export function failureVerdict({ failures, passed, aside }: FailureGroup): string {
  const times = failures.length > 1 ? `${formatNumber(failures.length)} times` : "";
  const isProbe = aside === "probe";
  return [times, passed && "passed later", isProbe && "nothing to fix"].filter(Boolean).join(", ");
}

/** A session's failures, grouped by what came of them. Those that still fail come first. */
export function failureSections(
  state: SessionState,
  { width, glyphs, registry }: ReportLayout,
): Section[] {
  const groups = groupFailures(state);
  const list = (title: string, some: readonly FailureGroup[]): Section[] => [
    headingSection(title),
    ...some.map((group) => {
      const verdict: Row = [
        { text: failureVerdict(group), color: group.passed ? "success" : "textMuted" },
      ];
      const header = headerRow(
        descriptionOf(group.failures.at(-1) as Call, state.cwd, registry),
        Math.max(1, width - rowWidth(verdict) - 2),
        glyphs,
      );
      return {
        rows: [spreadRow(header, verdict, width, glyphs)],
        entries: [...group.failures, ...(group.passed ? [group.passed] : [])],
      };
    }),
  ];
  if (groups.length === 0) return [headingSection("No failures")];
  const apart = (title: string, some: readonly FailureGroup[]): Section[] =>
    some.length > 0 ? [BLANK_SECTION, ...list(`${formatNumber(some.length)} ${title}`, some)] : [];
  const unpassed = (kind: FailureGroup["aside"]): FailureGroup[] =>
    groups.filter(({ passed, aside }) => !passed && aside === kind);
  const open = unpassed(undefined);
  const title =
    open.length > 0 ? `${formatNumber(open.length)} still failing` : "Nothing is still failing";
  return [
    ...list(title, open),
    ...apart(
      "passed later",
      groups.filter(({ passed }) => passed),
    ),
    ...apart("denied, cancelled or unfinished", unpassed("stopped")),
    ...apart("only looked or asked", unpassed("probe")),
  ];
}

export const turnTitle = ({ prompt }: Turn): string =>
  (prompt?.isRewound ? "(rewound) " : "") +
  (oneLine(prompt?.text.slice(0, 400) ?? "") || "(no prompt)");

/** A section for each turn, with its prompt and its figures. */
export function turnSections(
  state: SessionState,
  { width, glyphs, registry }: ReportLayout,
): Section[] {
  const digits = String(state.turns.length).length;
  const sections = state.turns.map((turn): Section => {
    const rows = [
      [
        { text: `${String(turn.number).padStart(digits)}  `, color: "accent" } as const,
        { text: turnTitle(turn), bold: true },
      ],
      [spaces(digits + 2), ...dotted(turnFacts(state, turn, registry), glyphs)],
    ];
    const shown = rows
      .filter((row) => row.length > 1)
      .map((row) => cutRow(row, width, glyphs.ellipsis));
    return {
      rows: shown,
      entries: turn.prompt ? [turn.prompt] : state.entries.slice(turn.start, turn.start + 1),
    };
  });
  return [headingSection(formatCount(sections.length, "turn")), ...sections];
}
