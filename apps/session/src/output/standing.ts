import type { Standing } from "#model";

/** `20s`, `2m`, `3h`: no finer than a board that is drawn every ten seconds can keep true. */
export function roughly(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / 10_000) * 10);
  if (seconds < 60) return `${seconds}s`;
  return seconds < 3600 ? `${Math.floor(seconds / 60)}m` : `${Math.floor(seconds / 3600)}h`;
}

/** How a session stands, in the words of `watch`. */
export function standingText(standing: Standing, silence: number): string {
  if (standing === "silent") return `no news for ${roughly(silence)}`;
  return standing === "waiting" ? "waiting for you" : standing;
}
