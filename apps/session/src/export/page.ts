import { formatCount, formatNumber } from "../../../../packages/model/src/format";
import type { Session } from "../../../../packages/ui/src/transcript/session";
import { type Easel, openEasel, type View } from "./easel";
import { details, disclosure } from "./html/disclosure";
import { pageHtml } from "./html/document";
import { lineHtml } from "./html/lines";
import { viewOf } from "./item-view";
import { load } from "./load";
import { surroundOf } from "./look";
import { Names } from "./markup";
import { countEntries, type Item, itemsUnder, outlineOf } from "./outline";
import { type Export, labelOf, type Recording } from "./recording";
import type { Setting } from "./stage";

/** In lines: how many a page holds as its rows start out, and how many more behind the calls that open. */
export type PageLimits = { listed: number; opened: number };

const LIMITS: PageLimits = { listed: 20_000, opened: 50_000 };
const BATCH = 40;

const canOpen = ({ entry }: Item): boolean =>
  entry.kind === "call" || (entry.kind === "text" && entry.role !== "assistant");

class PageWriter {
  readonly classes = new Names("c");
  /** How many entries did not fit, and how many more do not open in full. */
  readonly lost = { listed: 0, opened: 0 };
  #room: PageLimits;

  constructor(
    private readonly session: Session,
    private readonly easel: Easel,
    limits: PageLimits,
  ) {
    this.#room = { ...limits };
  }

  async write(items: readonly Item[]): Promise<string> {
    let html = "";
    for (let first = 0; first < items.length; first += BATCH) {
      const batch = items.slice(first, first + BATCH);
      if (this.#room.listed > 0) html += await this.#writeBatch(batch);
      else this.lost.listed += countEntries(batch);
    }
    return html;
  }

  async #draw(items: readonly Item[], open?: boolean): Promise<Map<Item, string[]>> {
    const views: View[] = items.map((item) => viewOf(this.session, item, open));
    const drawings = await this.easel.draw(views);
    return new Map(
      items.map((item, index) => [item, drawings[index]?.map((strip) => lineHtml(strip, this.classes)) ?? []]),
    );
  }

  async #writeBatch(items: readonly Item[]): Promise<string> {
    const starts = await this.#draw(items);
    const showsBody = (item: Item): boolean => item.entry.kind === "call" && (starts.get(item)?.length ?? 0) > 1;
    const closings = await this.#draw(items.filter(showsBody), false);
    const hasRoom = this.#room.opened > 0;
    const openings = await this.#draw(
      items.filter((item) => item.kind !== "entry" || (hasRoom && canOpen(item))),
      true,
    );

    let html = "";
    for (const item of items) {
      if (this.#room.listed <= 0) {
        this.lost.listed += countEntries([item]);
        continue;
      }
      const start = starts.get(item) ?? [];
      const opened = openings.get(item) ?? start;
      const hasNoBody = item.kind === "entry" && item.entry.kind === "call" && opened.length <= 1;
      const full = hasNoBody ? start : opened;
      if (item.hasGap) html += lineHtml([], this.classes);
      this.#room.listed -= start.length;
      this.#room.opened -= full.length - start.length;
      if (item.kind !== "entry") html += details(start.join(""), full.join(""), await this.write(itemsUnder(item)));
      else html += disclosure({ closed: closings.get(item) ?? start, start, full });
      if (item.kind === "entry" && canOpen(item) && !hasRoom) this.lost.opened += 1;
    }
    return html;
  }
}

/** A session as one page, whose calls, folds and reasoning open and close. */
export async function exportPage(recording: Recording, setting: Setting, limits = LIMITS): Promise<Export> {
  const { session, title } = await load(recording, setting);
  await using easel = await openEasel({ ...setting, look: { ...setting.look, motion: "off" } });
  const writer = new PageWriter(session, easel, limits);
  const content = await writer.write(outlineOf(session.state));

  const { classes, lost } = writer;
  const omissions = recording.omissions?.() ?? [];
  if (lost.opened > 0) {
    const bodies = `the full text of the last ${formatCount(lost.opened, "entry", "entries")} shown`;
    omissions.push(`Left out: ${bodies}. A page holds ${formatNumber(limits.opened)} lines that open.`);
  }
  if (lost.listed > 0) {
    const rest = formatCount(lost.listed, "later entry", "later entries");
    omissions.push(`Left out: ${rest}. A page ends after ${formatNumber(limits.listed)} lines.`);
  }
  const notes = omissions.length > 0 ? [[], ...(await easel.note(omissions))] : [];
  const footer = notes.map((strip) => lineHtml(strip, classes)).join("");
  const surround = surroundOf(setting.look, setting.columns, labelOf(session.state, recording));
  return { text: pageHtml(surround, classes, lineHtml(title, classes), content + footer), omissions };
}
