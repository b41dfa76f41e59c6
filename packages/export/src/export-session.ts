import type { SessionState } from "#model";
import { BadArgument } from "#model/internal";
import type { Registry } from "#render";
import type { LookOptions } from "#render/internal";
import { fixedLook, loadHighlighter } from "#render/internal";
import { asText, oneLine } from "#text";
import type { Export, ExportSource, LoadedSession, LoadOptions } from "./source";
import { loadSession } from "./source";

const KINDS = ["html", "markdown", "svg", "animation"] as const;

export type ExportOptions = LookOptions &
  LoadOptions & {
    /** `animation` is an SVG that plays the session at its recorded pace. */
    kind: (typeof KINDS)[number];
    /** A picture's width. Default: 100. */
    columns?: number;
    /** An animation's height. Default: 28. */
    rows?: number;
    /** How many times as fast an animation plays. Default: 1. */
    speed?: number;
    /** Default: `ToolRegistry`. */
    registry?: Registry;
    /** Is told how much of a page or of Markdown has been written, from 0 to 1. */
    onProgress?(fraction: number): void;
  };

async function write(session: LoadedSession, options: ExportOptions): Promise<string> {
  const { kind, columns = 100, rows = 28, speed = 1, registry, onProgress } = options;
  const setting = { look: fixedLook(options), columns, rows, speed, registry, onProgress };
  if (kind === "markdown") return (await import("./markdown")).writeMarkdown(session, setting);
  await loadHighlighter();
  if (kind === "svg") return (await import("./still")).writeStill(session, setting);
  if (kind === "html")
    return (await import("./html/page")).writePage(
      session,
      setting,
      (options.theme ?? "auto") === "auto",
    );
  const { drawAnimation, writeAnimation } = await import("./animation");
  return writeAnimation(await drawAnimation(session, setting));
}

/** A session as one file. It is seen elsewhere, so nothing about this terminal has a say in its look. */
export async function exportSession(
  source: ExportSource | SessionState,
  options: ExportOptions,
): Promise<Export> {
  if (!KINDS.includes(options?.kind))
    throw new BadArgument(
      `Unknown kind of export "${oneLine(asText(options?.kind))}". The kinds are ${KINDS.join(", ")}.`,
    );
  if (options.kind === "animation" && options.turn !== undefined)
    throw new BadArgument("An animation plays the whole session, and not one turn.");
  const session = await loadSession(source, options);
  const text = await write(session, options);
  return { text, omissions: session.omissions, secrets: session.secrets };
}
