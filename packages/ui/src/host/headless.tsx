import type { CliRendererConfig } from "@opentui/core";
import type { ManualClock } from "@opentui/core/testing";
import { type JSX, testRender } from "@opentui/solid";
import { untrack } from "solid-js";
import { NowContext } from "../motion/clock";
import { loadHighlighter } from "../render/text/highlight";
import type { Look } from "../render/theme/look";
import { LookContext, mountLook, screenLook } from "../theme/use-look";

type Config = CliRendererConfig & { width: number; height: number; clock: ManualClock };

/** Mounts a view on a renderer that has no terminal, in this look and with this time of day. */
export async function renderHeadless(
  view: () => JSX.Element,
  given: Look,
  now: () => number,
  config: Config,
): ReturnType<typeof testRender> {
  await loadHighlighter();
  const look = screenLook(given);
  function root(): JSX.Element {
    mountLook(look);
    return (
      <LookContext.Provider value={look}>
        <NowContext.Provider value={now}>{untrack(view)}</NowContext.Provider>
      </LookContext.Provider>
    );
  }
  return testRender(root, {
    backgroundColor: look.colors.theme.background,
    remote: false,
    exitSignals: [],
    nativeSceneVerify: false,
    ...config,
  });
}
