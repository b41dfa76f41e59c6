import { capturedItemRows } from "../session/item-rows";
import { outlineOf } from "../session/outline";
import { Troubles } from "../session/title";
import type { Row } from "../text/row";
import { disclosure } from "./html/disclosure";
import { pageHtml } from "./html/document";
import { lineHtml } from "./html/lines";
import type { ExportSetting } from "./look";
import { surroundOf } from "./look";
import { Names } from "./markup";
import type { Export, ExportSource } from "./source";
import { labelOf, loadSession } from "./source";
import { shortened } from "./still";
import { layoutOf, noteRows, stripsOf, titleRow } from "./strips";

/** A session as one page, whose calls, folds and reasoning open and close. */
export async function exportPage(source: ExportSource, given: ExportSetting): Promise<Export> {
  const setting = { ...given, look: { ...given.look, motion: "off" as const } };
  const state = await loadSession(source);
  const classes = new Names("c");
  const html = (rows: readonly Row[]): string[] => stripsOf(rows, setting).map((strip) => lineHtml(strip, classes));
  let content = "";
  for (const item of outlineOf(state.entries, { isQuiet: () => false, listsAll: true })) {
    const draw = async (open?: boolean) =>
      html(shortened(await capturedItemRows(item, { ...layoutOf(state, setting), open }), setting));
    content +=
      html(item.hasGap ? [[]] : []).join("") +
      disclosure({ closed: await draw(false), start: await draw(), full: await draw(true) });
  }
  const omissions = source.omissions?.() ?? [];
  const title = html([titleRow(state, new Troubles().review(state.entries), source.name, setting)]).join("");
  const surround = surroundOf(setting.look, setting.columns, labelOf(state, source));
  return { text: pageHtml(surround, classes, title, content + html(noteRows(omissions, setting)).join("")), omissions };
}
