import { hexOf } from "../../../packages/ui/src/render/theme/color";
import { fixedLook } from "../../../packages/ui/src/render/theme/look";
import { FLAVOURS, type Flavour, ROLES } from "../../../packages/ui/src/render/theme/roles";

function rule(selector: string, flavour: Flavour): string {
  const { theme } = fixedLook({ theme: flavour }).palette;
  const colors = ROLES.map((role) => `--kit-${role}: ${hexOf(theme[role])};`);
  return `${selector} { ${colors.join(" ")} }\n`;
}

/** The kit's colour roles as CSS properties: for the light and the dark page, and for an element with `data-flavour`. */
export const paletteSheet = (): string =>
  [
    rule(":root", "latte"),
    rule(".dark", "mocha"),
    ...FLAVOURS.map((flavour) => rule(`[data-flavour="${flavour}"]`, flavour)),
  ].join("");
