import { oneLine } from "../../../../packages/model/src/text/controls";
import { createStage } from "../../../../packages/ui/src/testing/stage";
import type { GlyphSet } from "../../../../packages/ui/src/theme/glyphs";
import type { Item } from "./item";

const TITLE_WIDTH = 18;

/** The catalogue for a reader with no terminal: each item's name, what it is, and what it draws. */
export async function catalogueText(items: readonly Item[], glyphs: GlyphSet): Promise<string> {
  await using stage = await createStage({ width: 72, glyphs, motion: "off" });
  const lines: string[] = [];
  for (const [index, item] of items.entries()) {
    if (items[index - 1]?.group !== item.group) lines.push("", `# ${item.group}`, "");
    lines.push(`${oneLine(item.name).padEnd(TITLE_WIDTH)} ${item.about}`);
    if (item.needsTerminal) continue;
    for (const { View } of item.panels) {
      const frame = await stage.show(() => <View />);
      lines.push(...frame.lines.map((line) => `  ${line}`.trimEnd()));
    }
    lines.push("");
  }
  return `${lines
    .join("\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim()}\n`;
}
