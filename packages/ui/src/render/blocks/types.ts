import type { Glyphs } from "../theme/glyphs";
import type { Color } from "../theme/palette";

export type CheckItem = {
  label: string;
  /** Default: `pending`. */
  status?: "pending" | "active" | "completed" | "cancelled" | "warning" | "error";
  /** Muted text under the label. */
  detail?: string;
  /** It has just reached this status, so it lights up as its call lands. */
  isNew?: boolean;
};

export type OutputBlock = {
  /** A program's output. Its colours are kept, and its other control sequences are removed. */
  text: string | undefined;
  /** Lines shown from the start. Default: 3. */
  head?: number;
  /** Lines shown from the end. Default: 5. */
  tail?: number;
  /** For text that sets no colour of its own. */
  color?: Color;
};

export type DiffBlock = {
  /** A unified diff of one or more files. Text that is no diff is shown as text. */
  diff?: string;
  /** Two versions of a file to compare, in place of `diff`. */
  before?: string;
  after?: string;
  /** Picks the highlighting where the diff names no file. */
  path?: string;
  /** Default: `auto`, which is side by side from 140 columns. */
  view?: "auto" | "unified" | "split";
};

export type CodeBlock = {
  text: string | undefined;
  /** A file's path or a language's name. */
  language?: string;
  /** The first line's number. Default: no numbers. */
  firstLine?: number;
  /** Drawn before the code and no part of it, such as a shell's prompt. */
  lead?: string;
  /** It is still arriving, so its last lines are shown, under a cursor. */
  streaming?: boolean;
};

export type ChecklistBlock = {
  items: readonly CheckItem[];
  /** Strikes out what is completed. Default: false. */
  strikes?: boolean;
  /** While false, the active item rests. Default: true. */
  active?: boolean;
};

export type ProgressBlock = {
  done?: number;
  /** What `done` was before. The bar eases on from there as its call lands. */
  from?: number;
  /** Leave it out where it is unknown: a piece of the bar then moves to and fro. */
  total?: number;
  /** Cells for the bar itself. Default: 24. */
  width?: number;
  /** Default: the theme's primary colour. */
  color?: Color;
  /** While false, a bar with no total rests. Default: true. */
  active?: boolean;
};

export type TableBlock = {
  /** The headings. Default: none. */
  columns?: readonly string[];
  rows: readonly (readonly unknown[])[];
};

export type ImageBlock = {
  /** Such as `image/png`. PNG, JPEG, GIF and WebP are drawn. */
  mime: string;
  /** The file, as base64. */
  data: string;
  /** What it shows. */
  alt?: string;
};

export type MatchesBlock = {
  files: readonly {
    path: string;
    lines: readonly { number: string; text: string; isContext?: boolean }[];
  }[];
  /** Texts to mark in the lines that matched. */
  marked?: readonly string[];
  /** Muted lines after the matches. */
  notes?: readonly string[];
};

type BlockTypes = {
  output: OutputBlock;
  diff: DiffBlock;
  code: CodeBlock;
  markdown: { text: string | undefined };
  tree: { paths: readonly string[] };
  checklist: ChecklistBlock;
  keyValues: { value: unknown };
  links: { links: readonly { url: string; title?: string }[] };
  progress: ProgressBlock;
  table: TableBlock;
  image: ImageBlock;
  matches: MatchesBlock;
};

/** A part of a call's body, as data. Every output draws the same blocks. */
export type Block = {
  [Type in keyof BlockTypes]: BlockTypes[Type] & {
    type: Type;
    /** Shows all of it, also before the call is opened. */
    full?: boolean;
    /** Puts an empty row between it and a block before it. */
    gap?: boolean;
    /** Its text is the call's subject, so it is left out where a header has room for that. */
    repeatsSubject?: boolean;
  };
}[keyof BlockTypes];

export type BlockLayout = {
  width: number;
  glyphs: Glyphs;
  /** Shows all of each block, and not an excerpt. */
  isFull?: boolean;
  /** Paths under it are shown relative to it. */
  folder?: string;
  /** Leaves out syntax colours, and never puts a diff side by side. */
  isPlain?: boolean;
  /** The painter can put a picture on rows that are left for it. */
  drawsPictures?: boolean;
  /** When the call ended, while it is still landing. */
  endedAt?: number;
};
