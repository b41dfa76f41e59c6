import type { CliRenderer, Selection } from "@opentui/core";
import { type JSX, render, useRenderer } from "@opentui/solid";
import { createRenderEffect, untrack } from "solid-js";
import { Failure, onExitSignal } from "#system";
import type { KeyBindings } from "../input/keymap";
import { DEFAULT_KEYMAP, keyName, rebind } from "../input/keymap";
import { KeysProvider } from "../input/use-keys";
import { selectedText } from "../rows/selection";
import type { ThemeProviderProps } from "../theme/theme-provider";
import { ThemeProvider } from "../theme/theme-provider";
import { useLook } from "../theme/use-look";
import { copyText } from "./clipboard";
import { controlJob } from "./job-control";
import { CapturesPrintsContext, capturePrints, HeldPrints, type Print } from "./prints";
import { createTerminalRenderer } from "./terminal-renderer";

export type Screen = {
  close(): void;
  /** Closes the screen, and makes `openScreen` throw this once the terminal is back. */
  fail(error: unknown): void;
  /** Awaited while the view can still draw. */
  beforeClose?: () => Promise<void>;

  /** Gets what the program prints. Without it, that is written once the screen has closed. */
  onPrint?: (print: Print) => void;
  /** Gets each rejection that nothing handles. Without it, the first one is a failure. */
  onRejection?: (reason: unknown) => void;
};

/** How long a terminal gets to say whether it is light before the first frame, in milliseconds. A later answer still counts. */
const THEME_PATIENCE = 20;
/** Inline output cannot be recoloured, so it waits longer. */
const INLINE_THEME_PATIENCE = 200;

/** Ends each mode that a screen sets: mouse, focus and theme reports, bracketed paste, and the keyboard protocols. */
const RESTORATION =
  "\x1b[?2026;1000;1002;1003;1006;1004;2004;2027;2031l\x1b[<u\x1b[>4;0m\x1b[0m\x1b[0 q\x1b[?25h";

export type ScreenOptions = Omit<ThemeProviderProps, "children"> & {
  inline?: boolean;
  keys?: KeyBindings;
  /** Is told what would put the terminal back if this process were killed, and later that nothing is needed. */
  onRestoration?(codes: string): void;
};

async function createRenderer(isInline: boolean): Promise<CliRenderer> {
  const earlier = process.listeners("unhandledRejection");
  const renderer = await createTerminalRenderer({
    ...(isInline && {
      screenMode: "split-footer",
      footerHeight: 1,
      externalOutputMode: "capture-stdout",
    }),
    useMouse: !isInline,
    enableMouseMovement: false,
    autoFocus: false,
    exitOnCtrlC: false,
    exitSignals: [],
    consoleMode: "disabled",
    openConsoleOnError: false,
  });
  // The engine would print each stray error, which the screen reports itself.
  for (const listener of process.listeners("unhandledRejection")) {
    if (earlier.includes(listener)) continue;
    process.off("unhandledRejection", listener).off("uncaughtException", listener);
  }
  return renderer;
}

function cannotTakeTerminal(error: unknown): Failure {
  const cause = error instanceof Error ? error.message : String(error);
  const remedy = "Try another terminal, or pipe the output, which needs no screen.";
  return new Failure(`The screen cannot start: ${cause}\n${remedy}`);
}

/** Paints the whole screen in the theme's background, which the contrast floors are set against. */
export function Backdrop(): JSX.Element {
  const renderer = useRenderer();
  const look = useLook();
  createRenderEffect(() => renderer.setBackgroundColor(look.colors.theme.background));
  return undefined;
}

/**
 * Runs a view until it closes, and gives the terminal back however that comes about. Ctrl+C, Ctrl+Z and copying a
 * selection work in every view.
 */
export async function openScreen(
  view: (screen: Screen) => JSX.Element,
  options: ScreenOptions,
): Promise<void> {
  const keymap = rebind(DEFAULT_KEYMAP, options.keys ?? {});
  const isInline = options.inline ?? false;
  const outcome = Promise.withResolvers<void>();
  // It is awaited below, but may fail before that.
  outcome.promise.catch(() => {});
  const screen: Screen = {
    close: () => outcome.resolve(),
    fail: outcome.reject,
  };
  const onRejection = (reason: unknown): void => (screen.onRejection ?? screen.fail)(reason);
  const undoSignals = onExitSignal(screen.close);
  process.on("uncaughtException", screen.fail).on("unhandledRejection", onRejection);

  options.onRestoration?.(RESTORATION + (isInline ? "\x1b7\x1b[r\x1b8" : "\x1b[?1049l"));
  const release = (): void => {
    process.off("uncaughtException", screen.fail).off("unhandledRejection", onRejection);
    undoSignals();
    options.onRestoration?.("");
  };
  const renderer = await createRenderer(isInline).catch((error: unknown) => {
    // Our listeners would swallow this very error, and the program would end in silence.
    release();
    throw cannotTakeTerminal(error);
  });
  const held = new HeldPrints();
  const releasePrints = capturePrints(renderer, (print) => {
    if (screen.onPrint) screen.onPrint(print);
    else held.add(print);
  });
  try {
    const job = controlJob(renderer, screen.fail);
    renderer.on("render:error", ({ error }: { error: Error }) => screen.fail(error));
    renderer.once("destroy", screen.close);
    renderer.on("selection", (selection: Selection) => {
      const text = selectedText(selection);
      if (text) copyText(renderer, text);
    });
    renderer.keyInput.on("keypress", (key) => {
      const name = keyName(key);
      // The view has the first say, as a message box gives up its draft to this key.
      if (keymap["screen.interrupt"].includes(name))
        queueMicrotask(() => key.defaultPrevented || screen.close());
      if (keymap["screen.repaint"].includes(name)) job.repaint();
      if (keymap["screen.suspend"].includes(name)) job.suspend();
    });
    if ((options.theme ?? "auto") === "auto")
      await renderer.waitForThemeMode(isInline ? INLINE_THEME_PATIENCE : THEME_PATIENCE);
    const themed = (): JSX.Element => (
      <ThemeProvider theme={options.theme} motion={options.motion} glyphs={options.glyphs}>
        {!isInline && <Backdrop />}
        <CapturesPrintsContext.Provider value={true}>
          <KeysProvider bindings={keymap}>{untrack(() => view(screen))}</KeysProvider>
        </CapturesPrintsContext.Provider>
      </ThemeProvider>
    );
    await render(themed, renderer);
    await outcome.promise.finally(() => renderer.isDestroyed || screen.beforeClose?.());
  } finally {
    releasePrints();
    renderer.destroy();
    // After a hang-up there is no terminal left to restore.
    await renderer.closed.catch(() => {});
    release();
    held.write();
  }
}
