export type GlyphSet = "nerd" | "unicode" | "ascii";

/** Every symbol the kit draws, as Unicode and as ASCII. None has an emoji form, so each is one cell wide. */
const SYMBOLS = {
  completed: ["✓", "+"],
  failed: ["✗", "x"],
  denied: ["⊘", "/"],
  cancelled: ["■", "#"],
  unfinished: ["◌", "~"],
  ended: ["–", "-"],
  waiting: ["?", "?"],
  warning: ["▲", "!"],
  info: ["•", "*"],
  bullet: ["•", "-"],
  dot: ["·", "-"],
  ellipsis: ["…", "..."],
  prompt: ["❯", ">"],
  reasoning: ["∴", "*"],
  selected: ["▌", ">"],
  cursor: ["▍", "_"],
  closed: ["▸", ">"],
  opened: ["▾", "v"],
  down: ["↓", "v"],
  bar: ["┃", "|"],
  /** Leaves a gap to a bar that follows. */
  barEnd: ["╹", "'"],
  guide: ["│", "|"],
  branch: ["├", "|"],
  lastBranch: ["└", "`"],
  rule: ["─", "-"],
  gap: ["⋮", ":"],
  filled: ["━", "#"],
  unfilled: ["─", "-"],
  thumb: ["┃", "#"],
  notch: ["╋", "+"],
  match: ["◆", "="],
  open: ["○", "o"],
  active: ["●", "*"],
} as const;

export type Glyphs = Readonly<Record<keyof typeof SYMBOLS, string>> & { readonly set: GlyphSet };

const build = (set: GlyphSet): Glyphs => {
  const symbols = Object.entries(SYMBOLS).map(([name, forms]) => [
    name,
    forms[set === "ascii" ? 1 : 0],
  ]);
  return { ...Object.fromEntries(symbols), set };
};

export const GLYPHS: Readonly<Record<GlyphSet, Glyphs>> = {
  nerd: build("nerd"),
  unicode: build("unicode"),
  ascii: build("ascii"),
};

export const isAscii = (text: string): boolean => /^[ -~]*$/.test(text);

/** One list for every terminal, or a list for each glyph set. */
export type Icons = readonly string[] | Readonly<Partial<Record<GlyphSet, readonly string[]>>>;

const OUTCOMES = [SYMBOLS.completed, SYMBOLS.failed, SYMBOLS.denied, SYMBOLS.unfinished];

/** A mark that says how a call went keeps its meaning in ASCII. */
const asciiMark = (icon: string): string =>
  OUTCOMES.find(([unicode]) => unicode === icon)?.[1] ?? icon;

/** The best icons that this glyph set can draw. Empty where there are none. */
export function iconsFor(icons: Icons | undefined, set: GlyphSet): readonly string[] {
  if (!icons) return [];
  const sets = "length" in icons ? { unicode: icons } : icons;
  if (set === "ascii") return sets.ascii ?? sets.unicode?.map(asciiMark).filter(isAscii) ?? [];
  return (set === "nerd" ? sets.nerd : undefined) ?? sets.unicode ?? sets.ascii ?? [];
}

export const LINE_BREAK = "↵";

const PUNCTUATION: Record<string, string> = {
  [LINE_BREAK]: "\\n",
  "−": "-",
  "–": "-",
  "…": "...",
  "•": "-",
  "·": "-",
  "→": "->",
};

/** A subject or a summary with the punctuation that this glyph set can draw. */
export const punctuate = (text: string, { set }: Glyphs): string =>
  set === "ascii" ? text.replace(/[↵−–…•·→]/g, (mark) => PUNCTUATION[mark] ?? mark) : text;
