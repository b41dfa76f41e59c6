import { asNumber, formatNumber } from "#model";
import { SETTLE_TIME } from "../motion/curves";
import { landed } from "../motion/landing";
import type { Moment } from "../motion/live";
import type { Row, Span } from "../text/row";
import { cutRow, muted, rowText } from "../text/row";
import type { BlockLayout, ProgressBlock } from "./types";

/** Frames for a piece of the bar to cross it. */
const STEPS = 12;

/** A bar with its figures. It is only full when the work is done. */
export function progressRow(
  block: ProgressBlock,
  { width: room, glyphs, endedAt }: BlockLayout,
): Row {
  const total = Math.max(0, asNumber(block.total) ?? 0);
  const done = Math.max(0, asNumber(block.done) ?? 0);
  const most = formatNumber(total);
  const count = total > 0 || done > 0 ? formatNumber(done) : "";
  const figures = total > 0 ? `${count.padStart(most.length)}/${most}` : count;
  const width = Math.max(1, Math.min(block.width ?? 24, room - figures.length - 1));
  const filled = total > 0 ? Math.floor(Math.min(1, done / total) * width) : Math.ceil(width / 4);
  const color = block.color ?? "primary";
  const partsAt = (lead: number, cells = filled): Span[] => [
    { text: glyphs.unfilled.repeat(lead), color: "border" },
    { text: glyphs.filled.repeat(cells), color },
    { text: glyphs.unfilled.repeat(width - cells - lead), color: "border" },
  ];
  const before = Math.min(
    filled,
    Math.floor((Math.max(0, block.from ?? done) / (total || 1)) * width),
  );
  const easedAt = (moment: Moment, end: number): Row =>
    partsAt(0, Math.round(filled - (filled - before) * (1 - landed(moment, end)) ** 2));
  const leadAt = ({ time, interval }: Moment): number =>
    Math.round(
      (1 - Math.abs((Math.round(time / interval) % (2 * STEPS)) - STEPS) / STEPS) *
        (width - filled),
    );
  const isWandering = total === 0 && (block.active ?? true);
  const easing =
    total > 0 && before < filled && endedAt !== undefined
      ? (moment: Moment) => easedAt(moment, endedAt)
      : undefined;
  const spans = isWandering ? (moment: Moment) => partsAt(leadAt(moment)) : easing;
  const until = isWandering || endedAt === undefined ? undefined : endedAt + SETTLE_TIME;
  const bar = spans ? [{ text: rowText(partsAt(0)), color, live: { spans, until } }] : partsAt(0);
  return cutRow([...bar, muted(` ${figures}`)], room, glyphs.ellipsis);
}
