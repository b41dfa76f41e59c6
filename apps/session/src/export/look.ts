import { GLYPHS } from "../../../../packages/ui/src/theme/glyphs";
import type { Look } from "../../../../packages/ui/src/theme/look";
import { paletteFor } from "../../../../packages/ui/src/theme/palette";
import type { LookOptions } from "../options";
import { toHex } from "./capture";
import type { Surround } from "./picture";

/** A file is seen elsewhere, so nothing about this terminal has a say in its look. */
export function pinnedLook({ theme = "auto", glyphs = "auto", motion = "full" }: LookOptions): Look {
  return {
    palette: paletteFor(theme === "auto" ? "mocha" : theme, "full"),
    glyphs: GLYPHS[glyphs === "auto" ? "unicode" : glyphs],
    motion,
  };
}

export function surroundOf({ palette: { theme } }: Look, columns: number, label: string): Surround {
  return {
    label,
    columns,
    background: toHex(theme.background),
    panel: toHex(theme.backgroundPanel),
    border: toHex(theme.backgroundElement),
    muted: toHex(theme.textMuted),
  };
}
