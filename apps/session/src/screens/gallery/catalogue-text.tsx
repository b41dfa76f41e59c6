import { For } from "solid-js";
import { toText } from "#render";
import { oneLine } from "#text";
import type { GlyphSet } from "#ui/internal";
import { drawOffscreen, fixedLook, START } from "#ui/internal";
import type { Exhibit } from "./exhibit";

const TITLE_WIDTH = 18;

/** The catalogue for a reader with no terminal: each exhibit's name, what it is, and what it draws. */
export async function catalogueText(items: readonly Exhibit[], glyphs: GlyphSet): Promise<string> {
  const options = { width: 72, look: fixedLook({ glyphs, motion: "off" }), now: START };
  const lines: string[] = [];
  for (const [index, item] of items.entries()) {
    if (items[index - 1]?.group !== item.group) lines.push("", `# ${item.group}`, "");
    lines.push(`${oneLine(item.name).padEnd(TITLE_WIDTH)} ${item.about}`);
    if (item.needsTerminal) continue;
    const rows = await drawOffscreen(
      () => <For each={item.panels}>{({ View }) => <View />}</For>,
      options,
    );
    lines.push(toText(rows.map((row) => [{ text: "  " }, ...row])), "");
  }
  return `${lines
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim()}\n`;
}
