import type { LookOptions } from "../theme/look";
import { fixedLook } from "../theme/look";
import type { Export, ExportSource } from "./source";

export type ExportOptions = LookOptions & {
  /** `animation` is an SVG that plays the session at its recorded pace. */
  kind: "svg" | "animation" | "html";
  /** A picture's width. Default: 100. */
  columns?: number;
  /** An animation's height. Default: 28. */
  rows?: number;
  /** How many times as fast an animation plays. Default: 1. */
  speed?: number;
};

/** A session as one file. It is seen elsewhere, so nothing about this terminal has a say in its look. */
export async function exportSession(source: ExportSource, options: ExportOptions): Promise<Export> {
  const { kind, columns = 100, rows = 28, speed = 1 } = options;
  const setting = { look: fixedLook(options), columns, rows, speed };
  if (kind === "svg") return (await import("./still")).exportStill(source, setting);
  if (kind === "html") return (await import("./page")).exportPage(source, setting);
  const { drawAnimation, exportAnimation } = await import("./animation");
  return exportAnimation(await drawAnimation(source, setting));
}
