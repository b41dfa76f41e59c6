import { ReadStream } from "node:tty";
import { type CliRenderer, type CliRendererConfig, createCliRenderer } from "@opentui/core";
import { openKeyboard } from "#system";
import { detectColorDepth } from "../render/theme/settings";
import { fewColorsOutput } from "./few-colors";
import { InlineAnchor, roomBelow } from "./inline-anchor";

let keys: ReadStream | undefined;

/**
 * OpenTUI's `createCliRenderer`, fitted to the terminal: it keeps to 16 colours or to none where the terminal or
 * `NO_COLOR` asks for that, and takes its keys from the terminal where standard input is a pipe.
 */
export async function createTerminalRenderer(config: CliRendererConfig = {}): Promise<CliRenderer> {
  const depth = config.stdout ? "full" : detectColorDepth(process.env);
  if (!config.stdin && !process.stdin.isTTY) keys ??= new ReadStream(openKeyboard());
  const isInline = config.screenMode === "split-footer" && !config.stdout && process.stdout.isTTY;
  // On the terminal's last rows, the engine would draw over the lines before the cursor.
  if (isInline) process.stdout.write(roomBelow(config.footerHeight ?? 1));
  const renderer = await createCliRenderer({
    stdin: keys,
    ...(depth !== "full" && {
      stdout: fewColorsOutput(depth === "16"),
      remote: Boolean(process.env.SSH_CONNECTION),
    }),
    ...config,
  });
  if (isInline) new InlineAnchor(renderer).watch();
  // It cannot be closed, and must not keep the process alive.
  keys?.ref();
  renderer.once("destroy", () => keys?.unref());
  if (depth !== "full") {
    const resize = (): void => renderer.requestResize(process.stdout.columns, process.stdout.rows);
    process.stdout.on("resize", resize);
    renderer.once("destroy", () => process.stdout.off("resize", resize));
  }
  return renderer;
}
