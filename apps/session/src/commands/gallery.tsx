import { hasTerminal } from "#agent/internal";
import { resolveGlyphs } from "#ui/internal";
import type { LookFlags } from "../options";
import { print } from "../output/stdout";
import { catalogue } from "../screens/gallery/exhibits";
import { Gallery } from "../screens/gallery/gallery";
import { showScreen } from "../screens/open";

/** `toolglow gallery`: a browser of the exhibits or, with no terminal, their catalogue as text. */
export async function gallery(look: LookFlags): Promise<void> {
  const items = catalogue();
  if (hasTerminal()) {
    return showScreen((screen) => <Gallery items={items} onQuit={screen.close} />, look);
  }
  const { catalogueText } = await import("../screens/gallery/catalogue-text");
  await print(
    await catalogueText(
      items.filter(({ group }) => group !== "Overview"),
      resolveGlyphs(look.glyphs),
    ),
  );
}
