import type { Call } from "#model";
import { formatDuration, isTrouble } from "#model";
import { metadataOf } from "#model/internal";
import { asText, oneLine } from "#text";
import { bodyRows } from "../blocks/rows";
import type { Block } from "../blocks/types";
import { bodyOf, contextOf, toolBlocks } from "../call/body";
import { type Description, describeCall, EVIDENCE_LINES } from "../call/describe";
import type { CallFacts } from "../call/facts";
import { factsOf } from "../call/facts";
import { canCapture, captureCall } from "../call/rows";
import { hasOwnBody, isHandWritten } from "../registry/described";
import { fromAnimation, rendererOf } from "../registry/lookup";
import type { Registry } from "../registry/registry";
import type { ToolAnimation } from "../registry/types";
import { listedParent } from "../session/listing";
import type { Posting } from "../session/written-calls";
import { type Row, rowText, spaces } from "../text/row";
import { textLines } from "../text/terminal-text";
import { cutEnd, cutMiddle, padEnd, textWidth } from "../text/width";
import { punctuate } from "../theme/glyphs";
import type { Look } from "../theme/look";
import { toText } from "./ansi";

type PlainLayout = {
  look: Look;
  registry?: Registry;
  folder?: string;
  /** The terminal's, where there is one. */
  columns?: number;
};

const UNLIMITED = Number.POSITIVE_INFINITY;
/** A piped header has no width to fit. It keeps a whole command, but no other subject is longer than this. */
const PIPED_COLUMNS = 400;
const LONGEST_SUMMARY = 160;
const SHORTEST_SUBJECT = 24;
/** The width at which a Solid renderer is drawn. */
const DRAWN_COLUMNS = 120;
const STATUS_WIDTH = "unfinished ".length;

const textRows = (text: string): Row[] =>
  text.trim() ? textLines(text.trimEnd()).map((line) => [{ text: line }]) : [];

/** Of a tool that nobody has described, a diff, a table and a picture's caption are printed. */
const isPrinted = ({ type }: Block): boolean => ["diff", "table", "image"].includes(type);

/** What is printed under a header. `isOpen` says that this is the tool's own body. */
function rowsBelow(
  animation: ToolAnimation,
  call: CallFacts,
  description: Description,
  { look, folder }: PlainLayout,
): { rows: Row[]; isOpen?: boolean } {
  const shownSummary = description.summary.length <= LONGEST_SUMMARY ? description.summary : "";
  const { state, evidence } = bodyOf(animation, call, description, { folder, shownSummary });
  const layout = { width: UNLIMITED, glyphs: look.glyphs, folder, isPlain: true };
  if (EVIDENCE_LINES[description.outcome] !== undefined && !state)
    return { rows: bodyRows(evidence, layout) };
  if (animation.plain) return { rows: textRows(asText(animation.plain(call.state))) };
  if (!state) return { rows: [] };
  const blocks = toolBlocks(animation, state, contextOf(call, undefined));
  const printed = animation.blocks ? blocks : blocks.filter(isPrinted);
  return { rows: bodyRows(printed, { ...layout, isFull: true }), isOpen: true };
}

function statusColor(outcome: Description["outcome"]): Row[number]["color"] {
  if (outcome === "failed") return "error";
  if (isTrouble(outcome)) return "warning";
  return outcome === "completed" ? "success" : undefined;
}

/** The status in a word, and the chain of tasks that a call belongs to. */
function statusRow(call: Call, description: Description, isCorrection: boolean): Row {
  const { outcome } = description;
  const word = outcome === "warning" ? "completed" : outcome;
  let tasks = "";
  for (let parent = listedParent(call); parent; parent = listedParent(parent))
    tasks = `${oneLine(parent.tool).slice(0, 20)} > ${tasks}`;
  const isUpdate = isCorrection && (metadataOf(call).job || listedParent(call) !== call.parent);
  const prefix = isUpdate ? "update: " : "correction: ";
  return [
    { text: isCorrection ? prefix : "", color: "warning" },
    { text: isCorrection ? `${word} ` : word.padEnd(STATUS_WIDTH), color: statusColor(outcome) },
    { text: tasks },
  ];
}

const timeText = ({ duration }: Description): string =>
  duration === undefined ? "" : ` (${formatDuration(duration)})`;

function plainHeader(
  status: Row,
  call: Description,
  { look: { glyphs }, columns: given }: PlainLayout,
): Row {
  const columns = given ?? PIPED_COLUMNS;
  const label = padEnd(cutEnd(call.label, 60, glyphs.ellipsis), 6);
  // The status has said it already.
  const summary =
    call.summary === call.outcome
      ? ""
      : cutEnd(punctuate(call.summary, glyphs), LONGEST_SUMMARY, glyphs.ellipsis);
  const separator = summary && call.subject ? ` ${glyphs.bullet} ` : "";
  const time = timeText(call);
  const used = textWidth(`${rowText(status)}${label} ${separator}${summary}${time}`);
  const room = Math.max(SHORTEST_SUBJECT, columns - used - 1);
  const whole = given === undefined ? call.command : undefined;
  const subject =
    whole === undefined
      ? (call.cut === "middle" ? cutMiddle : cutEnd)(
          punctuate(call.subject, glyphs),
          room,
          glyphs.ellipsis,
        )
      : punctuate(whole, glyphs);
  return [
    ...status,
    { text: label, bold: true },
    { text: ` ${subject}${separator}${summary}${time}` },
  ];
}

const under = (header: Row, rows: readonly Row[]): Row[] => [
  header,
  ...rows.map((row) => [spaces(4), ...row]),
];

/** A finished call as text. Where Solid has to draw a part of it, this gives the function that does so. */
export function plainCall(
  { call, isCorrection }: Posting,
  layout: PlainLayout,
): Row[] | (() => Promise<Row[]>) {
  const facts = { ...factsOf(call), superseded: false };
  const { registry, folder, look } = layout;
  return fromAnimation(call, registry, (animation) => {
    const description = describeCall(animation, facts, folder);
    const status = statusRow(call, description, isCorrection);
    const isTroubled = isTrouble(description.outcome);
    const below =
      isCorrection && !isTroubled ? { rows: [] } : rowsBelow(animation, facts, description, layout);
    const isSaidBelow =
      facts.state.status === "error" &&
      below.rows.some((row) => rowText(row) === description.summary);
    const header = plainHeader(
      status,
      isSaidBelow ? { ...description, summary: "" } : description,
      layout,
    );
    const isOwn = isHandWritten(rendererOf(call, registry));
    const isDrawn =
      canCapture() && !isCorrection && (isOwn || (below.isOpen && hasOwnBody(animation)));
    if (!isDrawn) return under(header, below.rows);
    return async () => {
      const within = { width: DRAWN_COLUMNS, look, folder, registry, isBare: true };
      const { rows = [], fault } = (await captureCall(facts, within)) ?? {};
      if (fault)
        return under(header, [...below.rows, [{ text: `(its renderer ${oneLine(fault)})` }]]);
      const lines = toText(rows).split("\n");
      if (!isOwn) return under(header, rows.length > 0 ? lines.map((text) => [{ text }]) : []);
      const [first = "", ...rest] = lines;
      const drawn = new Set(lines.map((line) => line.trim()));
      // A renderer need not draw why its call failed, and here nothing can be opened to find out.
      const missing = isTroubled ? below.rows.filter((row) => !drawn.has(rowText(row).trim())) : [];
      const own = [...status, { text: first.replace(/^[✓✗⊘■◌▲–+x] /, "") + timeText(description) }];
      return under(own, [...rest.map((text) => [{ text }]), ...missing]);
    };
  });
}
