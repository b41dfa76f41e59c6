import { formatCount, formatNumber } from "#model";
import type { Row } from "#render";
import type { Item } from "#render/internal";
import { capturedItemRows, outlineOf, Troubles, titleRow } from "#render/internal";
import type { ExportSetting } from "./look";
import { surroundOf } from "./look";
import type { LoadedSession } from "./source";
import { layoutOf, noteRows, stripsOf } from "./strips";
import { stillSvg } from "./svg/still";

/** Viewers struggle with a picture that is taller. */
const MOST_LINES = 3000;
const TALLEST_ITEM = 1000;

/** How many calls and messages these items show or stand for. */
const countEntries = (items: readonly Item[]): number =>
  items.reduce((sum, { calls }) => sum + Math.max(1, calls.length), 0);

/** Rows that keep both ends, and say what is left out between them. */
function shortened(rows: readonly Row[], setting: ExportSetting): readonly Row[] {
  if (rows.length <= TALLEST_ITEM) return rows;
  const note = `${setting.look.glyphs.ellipsis} ${formatCount(rows.length - TALLEST_ITEM, "line")} left out of this export`;
  return [
    ...rows.slice(0, TALLEST_ITEM / 2),
    ...noteRows([note], setting),
    ...rows.slice(-TALLEST_ITEM / 2),
  ];
}

/** A session from top to bottom, as one picture. */
export async function writeStill(
  { state, turn, omissions, name, label }: LoadedSession,
  given: ExportSetting,
  mostLines = MOST_LINES,
): Promise<string> {
  const setting = { ...given, look: { ...given.look, motion: "off" as const } };
  const items = outlineOf(state.entries, setting).filter(
    ({ top }) => !turn || (top >= turn.start && top < turn.end),
  );
  const rows: Row[] = [];
  for (const [index, item] of items.entries()) {
    if (rows.length >= mostLines) {
      const rest = formatCount(countEntries(items.slice(index)), "later entry", "later entries");
      omissions.push(
        `Left out: ${rest}. A picture ends after ${formatNumber(mostLines)} lines; an HTML page holds more.`,
      );
      break;
    }
    if (item.hasGap) rows.push([]);
    rows.push(...shortened(await capturedItemRows(item, layoutOf(state, setting)), setting));
  }
  if (omissions.length > 0) rows.push([], ...noteRows(omissions, setting));
  const title = titleRow(
    state,
    new Troubles().review(state.entries),
    name,
    layoutOf(state, setting),
  );
  return stillSvg(
    stripsOf([title, ...rows], setting),
    surroundOf(setting.look, setting.columns, label),
  );
}
