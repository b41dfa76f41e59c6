import { type JSX, useKeyboard, useRenderer } from "@opentui/solid";
import { createSignal, onCleanup, onMount, Show } from "solid-js";
import { formatCount } from "../../../../packages/model/src/format";
import { muted, type Span } from "../../../../packages/ui/src/text/line";
import { useLook } from "../../../../packages/ui/src/theme/look";
import { ThemeProvider } from "../../../../packages/ui/src/theme/theme-provider";
import { createSession } from "../../../../packages/ui/src/transcript/session";
import type { Source } from "../commands/view";
import type { ViewOptions } from "../options";
import { RESTART } from "../output/feed";
import type { Hint } from "./bars";
import { InlineScreen } from "./inline-screen";
import { openScreen, type Screen } from "./open-screen";
import { SessionScreen } from "./session-screen";

const REPLAY_HINTS: readonly Hint[] = [
  ["space", "pause"],
  ["+/-", "speed"],
];

function View(props: { source: Source; options: ViewOptions; screen: Screen }): JSX.Element {
  const { source, options, screen } = props;
  const { player } = source;
  const renderer = useRenderer();
  const look = useLook();
  const [session, setSession] = createSignal(createSession({ now: player?.now }));
  const [track, refresh] = createSignal(undefined, { equals: false });
  const [isDone, setDone] = createSignal(false);
  if (player) player.onChange = refresh;

  let isOpen = true;
  onCleanup(() => {
    isOpen = false;
  });
  async function feed(): Promise<void> {
    for await (const batch of source.batches) {
      if (!isOpen) return;
      if (batch === RESTART) setSession(createSession({ now: player?.now }));
      else session().dispatch(batch);
    }
    setDone(true);
  }
  onMount(() => feed().catch(screen.fail));

  useKeyboard((key) => {
    if (renderer.currentFocusedEditor || key.ctrl) return;
    if (options.inline && key.name === "q") screen.close();
    if (isDone()) return;
    if (key.name === "space") player?.togglePause();
    if (key.sequence === "+" || key.sequence === "=") player?.changeSpeed(2);
    if (key.sequence === "-") player?.changeSpeed(0.5);
  });

  const isPaused = (): boolean => {
    track();
    return player?.isPaused ?? false;
  };
  const activity = (): Span[] => {
    const { entries } = session().state;
    if (isDone()) return [];
    if (player)
      return [isPaused() ? { text: "paused", color: "warning" } : muted(`replay ${Number(player.speed.toFixed(2))}x`)];
    if (source.progress !== undefined && source.progress < 1)
      return [muted(`loading ${Math.floor(source.progress * 100)}%`)];
    return [muted(options.follow ? "following" : entries.length > 0 ? "live" : "waiting for input")];
  };
  const status = (): Span[] => {
    const skipped = source.skipped?.() ?? 0;
    return [
      ...activity(),
      ...(skipped > 0 ? [{ text: `${formatCount(skipped, "line")} skipped`, color: "warning" } as const] : []),
    ];
  };

  return (
    <ThemeProvider motion={isPaused() && look.motion === "full" ? "reduced" : look.motion}>
      <Show
        when={!options.inline}
        fallback={<InlineScreen screen={screen} session={session()} onDone={screen.close} />}
      >
        <SessionScreen
          session={session()}
          name={source.name}
          status={status()}
          hints={player && !isDone() ? REPLAY_HINTS : []}
          onQuit={screen.close}
        />
      </Show>
    </ThemeProvider>
  );
}

export const viewScreen = (source: Source, options: ViewOptions): Promise<void> =>
  openScreen((screen) => <View source={source} options={options} screen={screen} />, options);
