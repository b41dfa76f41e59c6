import { type ColorName, flavors } from "@catppuccin/palette";
import type { Rgb, RgbaLike } from "./color";
import { ansiColor, channelsOf, HEX_COLOR, isColor, isDark, mix, readable, rgbOf } from "./color";

export const FLAVOURS = ["mocha", "macchiato", "frappe", "latte"] as const;
export type Flavour = (typeof FLAVOURS)[number];

export const TEXT_CONTRAST = 4.5;
export const MARK_CONTRAST = 3;

/** Each text role's Catppuccin colour, and its colour on a 16-colour terminal (none: the terminal's own text colour). */
const TEXT_ROLES = {
  text: ["text"],
  textMuted: ["overlay2"],
  accent: ["mauve", 5],
  primary: ["blue", 4],
  secondary: ["lavender", 5],
  success: ["green", 2],
  warning: ["yellow", 3],
  error: ["red", 1],
  info: ["blue", 4],
  diffAdded: ["green", 2],
  diffRemoved: ["red", 1],
  teal: ["teal", 6],
  peach: ["peach", 3],
  mauve: ["mauve", 5],
  red: ["red", 1],
  yellow: ["yellow", 3],
  green: ["green", 2],
  sky: ["sky", 6],
  sapphire: ["sapphire", 6],
  blue: ["blue", 4],
  lavender: ["lavender", 5],
  pink: ["pink", 5],
  flamingo: ["flamingo", 1],
  maroon: ["maroon", 1],
  rosewater: ["rosewater"],
} as const satisfies Record<string, readonly [ColorName, number?]>;

const GROUND_ROLES = [
  "background",
  "backgroundPanel",
  "backgroundElement",
  "diffAddedBackground",
  "diffRemovedBackground",
] as const;

type TextRole = keyof typeof TEXT_ROLES;
export type ThemeRole = TextRole | (typeof GROUND_ROLES)[number] | "border";
export type ThemeColors = Readonly<Record<ThemeRole, Rgb>>;

/** Colours that replace those of the flavour `base`. Without `base`, that is Mocha or Latte, to suit `background`. A surface may be `transparent`. */
export type CustomTheme = { base?: Flavour } & Partial<Record<ThemeRole, RgbaLike | string>>;

const textRoles = Object.keys(TEXT_ROLES) as TextRole[];
export const ROLES: readonly ThemeRole[] = [...textRoles, ...GROUND_ROLES, "border"];

/** Whether the theme leaves a role to whatever is behind it. */
export function isTransparent(custom: CustomTheme, role: ThemeRole): boolean {
  const color = custom[role];
  if (typeof color === "string")
    return (
      /^(?:transparent|none)$/.test(color) || (HEX_COLOR.test(color) && channelsOf(color)[3] === 0)
    );
  return color?.intent === "default" || color?.toInts?.()[3] === 0;
}

function given(custom: CustomTheme, role: ThemeRole): Rgb | undefined {
  const color = custom[role];
  if (color === undefined || isTransparent(custom, role)) return undefined;
  if (isColor(color)) return rgbOf(color);
  throw new Error(
    `The theme colour "${role}" must be an RGBA or a hex colour such as "#89b4fa", not "${color}".`,
  );
}

/** A full theme, with every text role moved far enough from the backgrounds to be read on each. */
export function buildTheme(custom: CustomTheme, isTerminalLight = false): ThemeColors {
  const chosen = given(custom, "background");
  const ink = given(custom, "text");
  // Behind a transparent background is the terminal's own, which the theme's text was chosen to suit.
  const isLight = chosen
    ? !isDark(chosen)
    : isTransparent(custom, "background") && (ink ? isDark(ink) : isTerminalLight);
  const { colors } = flavors[custom.base ?? (isLight ? "latte" : "mocha")];
  const named = (name: ColorName): Rgb => rgbOf(colors[name].hex);
  const background = chosen ?? named("base");
  const tint = (role: ThemeRole, name: ColorName, amount: number): Rgb =>
    given(custom, role) ?? mix(background, named(name), amount);

  const backgroundPanel = chosen
    ? tint("backgroundPanel", "text", 0.04)
    : tint("backgroundPanel", "mantle", 1);
  const backgroundElement = tint("backgroundElement", "text", 0.09);
  const grounds = [background, backgroundPanel, backgroundElement] as const;
  const text = textRoles.map((role) => {
    const color = given(custom, role) ?? named(TEXT_ROLES[role][0]);
    return [role, readable(color, grounds, TEXT_CONTRAST)];
  });
  return {
    ...(Object.fromEntries(text) as Record<TextRole, Rgb>),
    background,
    backgroundPanel,
    backgroundElement,
    diffAddedBackground: tint("diffAddedBackground", "green", 0.13),
    diffRemovedBackground: tint("diffRemovedBackground", "red", 0.13),
    border: readable(given(custom, "border") ?? named("surface2"), grounds, MARK_CONTRAST),
  };
}

/** Magenta, as red and green say how a call went. */
export const YELLOW_ON_WHITE = 5;

/** Plain blue is all but invisible on black, and so is yellow on white. */
export function readableSlot(slot: number, isOnDark: boolean): number {
  if (isOnDark) return slot === 4 ? 12 : slot;
  return slot === 3 ? YELLOW_ON_WHITE : slot;
}

/** A theme in the terminal's own colours: its sixteen, or with `colored` off only its text and background. */
export function terminalTheme(like: ThemeColors, colored: boolean): ThemeColors {
  const plain: Rgb = { ...like.text, terminal: "text" };
  const ground: Rgb = { ...like.background, terminal: "background" };
  const text = textRoles.map((role) => {
    const slot: number | undefined = TEXT_ROLES[role][1];
    if (!colored || slot === undefined) return [role, plain];
    const terminal = readableSlot(slot, isDark(like.background));
    return [role, { ...ansiColor(terminal), terminal }];
  });
  return Object.fromEntries([
    ...text,
    ...GROUND_ROLES.map((role) => [role, ground]),
    ["border", plain],
  ]);
}
