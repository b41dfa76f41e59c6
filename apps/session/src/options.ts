import type { GlyphSetting, MotionSetting, ThemeSetting } from "../../../packages/ui/src/theme/settings";

/** The flags that every command with a picture takes. */
export type LookOptions = { theme?: ThemeSetting; motion?: MotionSetting; glyphs?: GlyphSetting };

export type OutputOptions = LookOptions & { plain?: boolean; json?: boolean; inline?: boolean };

export type ViewOptions = OutputOptions & { format?: string; replay?: boolean; speed?: number; follow?: boolean };
