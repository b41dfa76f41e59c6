/** The flags that every command with a picture takes. */
export type LookFlags = {
  [Flag in keyof typeof LOOK_CHOICES]?: (typeof LOOK_CHOICES)[Flag][number];
};

/** Written out here, so that `--help` and `stats` load nothing of the kit. */
export const LOOK_CHOICES = {
  theme: ["auto", "mocha", "macchiato", "frappe", "latte"],
  motion: ["full", "reduced", "off"],
  glyphs: ["auto", "nerd", "unicode", "ascii"],
} as const;

export type OutputOptions = LookFlags & { plain?: boolean; json?: boolean; inline?: boolean };

export type ViewerOptions = OutputOptions & {
  format?: string;
  replay?: boolean;
  speed?: number;
  follow?: boolean;
};
