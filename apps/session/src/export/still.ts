import { formatCount, formatNumber } from "../../../../packages/model/src/format";
import { openEasel } from "./easel";
import { viewOf } from "./item-view";
import { load } from "./load";
import { surroundOf } from "./look";
import { countEntries, outlineOf } from "./outline";
import type { Strip } from "./picture";
import { type Export, labelOf, type Recording } from "./recording";
import type { Setting } from "./stage";
import { stillSvg } from "./svg/still";

/** Viewers struggle with a picture that is taller. */
const MOST_LINES = 3000;
const BATCH = 40;

/** A session from top to bottom, as one picture. */
export async function exportStill(recording: Recording, setting: Setting, mostLines = MOST_LINES): Promise<Export> {
  const { session, title } = await load(recording, setting);
  await using easel = await openEasel({ ...setting, look: { ...setting.look, motion: "off" } });
  const items = outlineOf(session.state);
  const strips: Strip[] = [];
  let drawn = 0;
  while (drawn < items.length && strips.length < mostLines) {
    for (const drawing of await easel.draw(items.slice(drawn, drawn + BATCH).map((item) => viewOf(session, item)))) {
      if (strips.length >= mostLines) break;
      if (items[drawn]?.hasGap) strips.push([]);
      strips.push(...drawing);
      drawn += 1;
    }
  }

  const omissions = recording.omissions?.() ?? [];
  if (drawn < items.length) {
    const rest = formatCount(countEntries(items.slice(drawn)), "later entry", "later entries");
    omissions.push(
      `Left out: ${rest}. A picture ends after ${formatNumber(mostLines)} lines; an HTML page holds more.`,
    );
  }
  if (omissions.length > 0) strips.push([], ...(await easel.note(omissions)));
  const surround = surroundOf(setting.look, setting.columns, labelOf(session.state, recording));
  return { text: stillSvg([title, ...strips], surround), omissions };
}
