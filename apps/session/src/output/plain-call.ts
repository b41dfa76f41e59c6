import type { Call } from "../../../../packages/model/src/call";
import { listedParent, metadataOf } from "../../../../packages/model/src/call";
import { formatDuration } from "../../../../packages/model/src/format";
import { isTrouble } from "../../../../packages/model/src/outcome";
import { oneLine } from "../../../../packages/model/src/text/controls";
import { asString, asText } from "../../../../packages/model/src/values";
import { diffLines } from "../../../../packages/ui/src/diff/lines";
import { parseDiff } from "../../../../packages/ui/src/diff/parse";
import {
  type CallFacts,
  type Description,
  describeCall,
  diffOf,
  EVIDENCE_LINES,
  failureText,
  startsOpen,
} from "../../../../packages/ui/src/registry/describe";
import { factsOf, fromAnimation } from "../../../../packages/ui/src/registry/lookup";
import type { ToolAnimation } from "../../../../packages/ui/src/registry/types";
import { excerpt } from "../../../../packages/ui/src/text/excerpt";
import { type Line, lineText } from "../../../../packages/ui/src/text/line";
import { textLines } from "../../../../packages/ui/src/text/terminal-text";
import { cutEnd, cutMiddle, padEnd, textWidth } from "../../../../packages/ui/src/text/width";
import { type Glyphs, punctuate } from "../../../../packages/ui/src/theme/glyphs";

export type PlainLayout = {
  glyphs: Glyphs;
  folder?: string;
  /** The terminal's, where there is one. */
  columns?: number;
};

const UNLIMITED = Number.POSITIVE_INFINITY;
/** A piped header has no width to fit, but a pasted script does not belong in it. */
const PIPED_COLUMNS = 400;
const LONGEST_SUMMARY = 160;
const SHORTEST_SUBJECT = 24;
const STATUS_WIDTH = "unfinished ".length;

const textRows = (text: string): Line[] =>
  text.trim() ? textLines(text.trimEnd()).map((line) => [{ text: line }]) : [];

function bodyLines(animation: ToolAnimation, { state, folder }: CallFacts, call: Description, glyphs: Glyphs): Line[] {
  const evidence = EVIDENCE_LINES[call.outcome];
  if (evidence !== undefined)
    return excerpt(
      failureText(state, call.summary.length <= LONGEST_SUMMARY ? call.summary : "", folder),
      0,
      evidence,
      UNLIMITED,
      glyphs,
    );
  if (animation.plain) return textRows(asText(animation.plain(state)));
  const diff = startsOpen(animation, state) ? diffOf(animation, state) : "";
  const files = parseDiff(diff);
  if (files.length === 0) return textRows(diff);
  return diffLines(files, { width: UNLIMITED, glyphs, folder, path: asString(state.input.filePath), plain: true });
}

/** The status in a word, and the chain of tasks that a call belongs to. */
function statusLine(call: Call, description: Description, isCorrection: boolean): Line {
  const { outcome } = description;
  const word = outcome === "warning" ? "completed" : outcome;
  let tasks = "";
  for (let parent = listedParent(call); parent; parent = listedParent(parent))
    tasks = `${oneLine(parent.tool).slice(0, 20)} > ${tasks}`;
  const prefix = !isCorrection
    ? ""
    : metadataOf(call).job || listedParent(call) !== call.parent
      ? "update: "
      : "correction: ";
  const color =
    outcome === "failed" ? "error" : isTrouble(outcome) ? "warning" : outcome === "completed" ? "success" : undefined;
  return [
    { text: prefix, color: "warning" },
    { text: isCorrection ? `${word} ` : word.padEnd(STATUS_WIDTH), color },
    { text: tasks },
  ];
}

const timeText = ({ duration }: Description): string =>
  duration === undefined ? "" : ` (${formatDuration(duration)})`;

function headerLine(status: Line, call: Description, { glyphs, columns = PIPED_COLUMNS }: PlainLayout): Line {
  const label = padEnd(cutEnd(call.label, 60, glyphs.ellipsis), 6);
  // The status has said it already.
  const summary =
    call.summary === call.outcome ? "" : cutEnd(punctuate(call.summary, glyphs), LONGEST_SUMMARY, glyphs.ellipsis);
  const separator = summary && call.subject ? ` ${glyphs.bullet} ` : "";
  const time = timeText(call);
  const used = textWidth(`${lineText(status)}${label} ${separator}${summary}${time}`);
  const room = Math.max(SHORTEST_SUBJECT, columns - used - 1);
  const subject = (call.cut === "middle" ? cutMiddle : cutEnd)(punctuate(call.subject, glyphs), room, glyphs.ellipsis);
  return [...status, { text: label, bold: true }, { text: ` ${subject}${separator}${summary}${time}` }];
}

/** A finished call as text. A correction is one line, and what shows the failure. */
export function plainCall(
  call: Call,
  isCorrection: boolean,
  layout: PlainLayout,
): { status: Line; time: string; header: Line; body: Line[] } {
  const facts = factsOf(call, layout.folder);
  return fromAnimation(call, undefined, (animation) => {
    const description = describeCall(animation, facts);
    const status = statusLine(call, description, isCorrection);
    const body =
      isCorrection && !isTrouble(description.outcome) ? [] : bodyLines(animation, facts, description, layout.glyphs);
    const isSaidBelow = facts.state.status === "error" && body.some((line) => lineText(line) === description.summary);
    return {
      status,
      time: timeText(description),
      header: headerLine(status, isSaidBelow ? { ...description, summary: "" } : description, layout),
      body,
    };
  });
}
