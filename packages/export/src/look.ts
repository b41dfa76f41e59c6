import type { Registry } from "#render";
import type { Look } from "#render/internal";
import { fixedLook, hexOf } from "#render/internal";
import type { Surround } from "./picture";

export type ExportSetting = {
  look: Look;
  columns: number;
  registry?: Registry;
  onProgress?(fraction: number): void;
};

export function surroundOf({ palette: { theme } }: Look, columns: number, label: string): Surround {
  return {
    label,
    columns,
    background: hexOf(theme.background),
    panel: hexOf(theme.backgroundPanel),
    border: hexOf(theme.backgroundElement),
    muted: hexOf(theme.textMuted),
  };
}

/** A document is read in any font, and on paper. */
export const { glyphs: DOCUMENT_GLYPHS, palette: LIGHT_PALETTE } = fixedLook({ theme: "latte" });
