import { asText, oneLine } from "#text";
import { MORPH_INTERVAL } from "../motion/curves";
import { passing } from "../motion/landing";
import { cycling } from "../motion/live";
import type { Row, Style } from "../text/row";
import { muted, spaces } from "../text/row";
import { textLines } from "../text/terminal-text";
import { hang, wrapWords } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";
import type { ThemeRole } from "../theme/roles";
import type { BlockLayout, CheckItem, ChecklistBlock } from "./types";

const LOOKS: Readonly<
  Record<NonNullable<CheckItem["status"]>, [mark: keyof Glyphs, ThemeRole, label: Style]>
> = {
  pending: ["open", "textMuted", {}],
  active: ["active", "warning", { bold: true }],
  completed: ["completed", "success", { color: "textMuted" }],
  cancelled: ["cancelled", "textMuted", { color: "textMuted", strikethrough: true }],
  warning: ["warning", "warning", {}],
  error: ["failed", "error", {}],
};

const UNICODE_FRAMES = ["●", "◉", "◎", "◉"];
const ASCII_FRAMES = ["*", ">"];

/** Items with a mark each. The first active one moves. */
export function checklistRows(
  { items, active = true, strikes }: ChecklistBlock,
  { width, glyphs, endedAt }: BlockLayout,
): Row[] {
  const moving = active ? items.find((item) => item.status === "active") : undefined;
  return items.flatMap((item) => {
    const [glyph, color, style] = LOOKS[item.status ?? "pending"] ?? LOOKS.pending;
    const frames = glyphs.set === "ascii" ? ASCII_FRAMES : UNICODE_FRAMES;
    const mark =
      item === moving ? cycling(frames, MORPH_INTERVAL, { color }) : { text: glyphs[glyph], color };
    const live = item.isNew && endedAt !== undefined ? passing(color, endedAt) : undefined;
    const struck = strikes && item.status === "completed" ? { strikethrough: true } : {};
    const label = wrapWords(
      [{ ...style, ...struck, text: oneLine(asText(item.label)), live }],
      width - 2,
    );
    const detail = item.detail
      ? textLines(asText(item.detail)).flatMap((line) => wrapWords([muted(line)], width - 2))
      : [];
    return hang([...label, ...detail], [mark, spaces(1)], [spaces(2)]);
  });
}
