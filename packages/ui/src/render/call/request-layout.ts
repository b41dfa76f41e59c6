// The parts of a prompt as rows, fitted to the room that it has.
import { formatNumber } from "#model";
import { easings } from "../motion/easings";
import type { Row } from "../text/row";
import { cutRow, rowWidth, spaces } from "../text/row";
import { hang, wrapWords } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";
import type { Color } from "../theme/palette";

/** A request, before any of it is wrapped or cut. `body` alone is laid out already. */
export type RequestParts = {
  heading: Row;
  body: readonly Row[];
  options: readonly Row[];
  /** What the options cover. */
  notes: readonly Row[];
  /** How to answer, or what has been typed. */
  answer: readonly Row[];
};

export type RequestRoom = {
  width: number;
  /** For all of it. */
  height: number;
  /** For the body, at most. */
  bodyHeight: number;
  /** Cells between two options. */
  gap: number;
  glyphs: Glyphs;
};

/** A row of options, and the column at which each ends. */
export type OptionRow = { row: Row; ends: { index: number; column: number }[] };

export type RequestLayout = {
  heading: Row[];
  body: readonly Row[];
  /** Rows of the body in view. Where that is not all, one more row says so. */
  bodyHeight: number;
  options: OptionRow[];
  foot: Row[];
};

/** With fewer rows of its body in view, a request gives up the rest of its words first. */
const ENOUGH_BODY = 3;
/** The heading, one row of the body, and the row that says that there is more. */
const LEAST_ROWS = 3;

function packOptions(options: readonly Row[], { width, gap }: RequestRoom): OptionRow[] {
  const lines: OptionRow[] = [];
  for (const [index, option] of options.entries()) {
    const last = lines.at(-1);
    const joined = last && [...last.row, spaces(gap), ...option];
    if (last && joined && rowWidth(joined) <= width) {
      last.row = joined;
      last.ends.push({ index, column: rowWidth(joined) });
      continue;
    }
    const rows =
      rowWidth(option) <= width ? [option] : hang(wrapWords(option, width - 4), [], [spaces(4)]);
    for (const row of rows) lines.push({ row, ends: [{ index, column: rowWidth(row) }] });
  }
  return lines;
}

const bodyHeightIn = (rows: number, body: readonly Row[], most: number): number =>
  body.length <= Math.min(rows, most) ? body.length : Math.max(1, Math.min(rows - 1, most));

/** The heading and the options are cut, and the body takes in all that they and the notes would have said. */
function tightLayout(parts: RequestParts, room: RequestRoom): RequestLayout {
  const { width, height, gap, glyphs } = room;
  const optionRows = Math.max(1, Math.floor((height - LEAST_ROWS) / 2));
  const perRow = Math.ceil(parts.options.length / optionRows);
  const fits = packOptions(parts.options, room).length <= optionRows;
  const share = fits ? width : Math.floor((width + gap) / perRow) - gap;
  const cut = parts.options.map((option) => cutRow(option, Math.max(5, share), glyphs.ellipsis));
  const options = packOptions(cut, room);
  const unsaid = [
    ...[parts.heading].filter((heading) => rowWidth(heading) > width),
    ...parts.options.filter((option) => rowWidth(option) > share),
    ...parts.notes,
  ];
  const body = [...parts.body, ...unsaid.flatMap((row) => wrapWords(row, width))];
  const left = height - 1 - options.length;
  const foot = left > ENOUGH_BODY + 1 ? parts.answer.slice(-1) : [];
  return {
    heading: [cutRow(parts.heading, width, glyphs.ellipsis)],
    body,
    bodyHeight: bodyHeightIn(left - foot.length, body, room.bodyHeight),
    options,
    foot,
  };
}

/** Whatever the room, the question, the start of the request and every option are in view, and the rest scrolls. */
export function layOutRequest(parts: RequestParts, room: RequestRoom): RequestLayout {
  const { body } = parts;
  const heading = wrapWords(parts.heading, room.width);
  const options = packOptions(parts.options, room);
  const foot = [...parts.notes.flatMap((note) => wrapWords(note, room.width)), ...parts.answer];
  const left = room.height - heading.length - options.length - foot.length;
  if (left < Math.min(body.length, ENOUGH_BODY + 1)) return tightLayout(parts, room);
  return { heading, body, bodyHeight: bodyHeightIn(left, body, room.bodyHeight), options, foot };
}

/** Says which rows of a longer text are in view. */
export function positionRow(top: number, shown: number, total: number, keys: string): Row {
  const lines = `${formatNumber(top + 1)}-${formatNumber(top + shown)} of ${formatNumber(total)}`;
  return [{ text: `lines ${lines}, ${keys} scrolls`, color: "warning" }];
}

/** How long a prompt takes to come up, in milliseconds. */
const ARRIVAL_TIME = 400;

/** A heading from which a line runs out to the edge, once, as its prompt comes up at `start`. No word changes. */
export function arriving(
  heading: Row,
  { start, width, color, glyphs }: { start: number; width: number; color: Color; glyphs: Glyphs },
): Row {
  const length = width - rowWidth(heading) - 1;
  if (length < 4) return heading;
  function line({ time }: { time: number }): string {
    const progress = (time - start) / ARRIVAL_TIME;
    const head = Math.round(easings.easeOut(progress * 1.25) * length);
    const tail = Math.min(head, Math.round(easings.easeInOut(progress) * length));
    const thin = Math.floor((head - tail) * 0.7);
    const drawn = glyphs.unfilled.repeat(thin) + glyphs.filled.repeat(head - tail - thin);
    return (" ".repeat(tail) + drawn).padEnd(length);
  }
  const live = { text: line, until: start + ARRIVAL_TIME };
  return [...heading, spaces(1), { ...spaces(length), color, live }];
}
