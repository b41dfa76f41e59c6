import { ManualClock } from "@opentui/core/testing";
import { type JSX, testRender } from "@opentui/solid";
import { onCleanup } from "solid-js";
import { loadHighlighter } from "../../../../packages/ui/src/text/highlight";
import { type Look, LookContext, setMountedLooks } from "../../../../packages/ui/src/theme/look";
import { captureStrips } from "./capture";
import type { Strip } from "./picture";

export type Setting = { look: Look; columns: number };

/** A screen with no terminal, whose time moves only when it is told to. */
export type Stage = AsyncDisposable & {
  advance(milliseconds: number): void;
  /** Draws until the layout has settled. */
  draw(): Promise<void>;
  capture(): Strip[];
};

/** A view that never settles is captured as it stands after this many frames. */
const MOST_PASSES = 6;

export async function openStage(view: () => JSX.Element, { look, columns }: Setting, rows: number): Promise<Stage> {
  await loadHighlighter();
  const clock = new ManualClock();
  const { background } = look.palette.theme;
  const themed = (): JSX.Element => {
    setMountedLooks((looks) => [...looks, look]);
    onCleanup(() => setMountedLooks((looks) => looks.filter((other) => other !== look)));
    return <LookContext.Provider value={look}>{view()}</LookContext.Provider>;
  };
  const screen = await testRender(themed, {
    width: columns,
    height: rows,
    clock,
    backgroundColor: background,
    remote: false,
    forwardEnvKeys: [],
    exitSignals: [],
    nativeSceneVerify: false,
  });
  const { renderer } = screen;
  let failure: Error | undefined;
  renderer.on("render:error", ({ error }: { error: Error }) => {
    failure ??= error;
  });
  return {
    advance: (milliseconds) => clock.advance(milliseconds),
    async draw() {
      for (let pass = 0; pass < MOST_PASSES; pass++) {
        await screen.renderOnce();
        if (failure) throw failure;
        if (renderer.getNativeStats().cellsUpdated === 0) return;
      }
    },
    capture: () => captureStrips(renderer, background),
    [Symbol.asyncDispose]: screen.dispose,
  };
}
