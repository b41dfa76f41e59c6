import { resolveGlyphs } from "../../../../packages/ui/src/theme/settings";
import { Gallery } from "../gallery/gallery";
import { catalogue } from "../gallery/items";
import type { LookOptions } from "../options";
import { hasTerminal } from "../output/mode";
import { print } from "../output/stdout";
import { openScreen } from "../screen/open-screen";

export async function gallery({ theme, motion, glyphs }: LookOptions): Promise<void> {
  const items = catalogue();
  if (hasTerminal()) {
    return openScreen((screen) => <Gallery items={items} onQuit={screen.close} />, { theme, motion, glyphs });
  }
  const { catalogueText } = await import("../gallery/catalogue-text");
  await print(await catalogueText(items, resolveGlyphs(glyphs)));
}
