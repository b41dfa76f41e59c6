import type { ToolStatus } from "#model";
import type { StyledRow } from "#render";
import type { PageLook } from "../shared/look";

/** A film starts again after this many milliseconds, which is when a finished call lands once more. */
export const FILM_LENGTH = 3600;

/** One state of a call, drawn ahead of time. Each frame holds from `at` until the next. */
export type Reel = { frames: { at: number; rows: StyledRow[] }[]; text: string };

/** A description in its four states. It is data, so that showing it runs none of the visitor's code. */
export type Film = { tool: string; look: PageLook; reels: Record<ToolStatus, Reel> };

export type FilmOrder = { source: string; look: PageLook; width: number };

export type FilmResult = { film: Film } | { error: string };
