import type { StyledSpan } from "#render";

export type RunStyle = Omit<StyledSpan, "text" | "link">;

/**
 * Neighbouring cells that one rule can place, whatever the font. Every monospace font has `ascii` at one width.
 * `letters` are others, all equally wide and one code unit each. A `symbol` is any other single character.
 */
export type Run = {
  kind: "ascii" | "letters" | "symbol";
  text: string;
  column: number;
  width: number;
  style: RunStyle;
  /** An http or https address. */
  link?: string;
};

/** One line of a frame, without the blank cells at its end. */
export type Strip = readonly Run[];

/** What surrounds the cells of a picture or a page. */
export type Surround = {
  /** For a tab, and for screen readers. */
  label: string;
  columns: number;
  background: string;
  /** Behind the title. */
  panel: string;
  border: string;
  muted: string;
};
