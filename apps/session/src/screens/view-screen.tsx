import type { JSX } from "@opentui/solid";
import { createSignal, onCleanup, onMount, Show } from "solid-js";
import { formatCount } from "#model";
import type { Span } from "#render";
import { createSession, InlineTranscript, ThemeProvider } from "#ui";
import type { Hint, Screen } from "#ui/internal";
import { muted, SessionScreen, useKeys, useLook, writeBeforeClose } from "#ui/internal";
import type { Viewed } from "../input/viewed";
import type { ViewerOptions } from "../options";
import { RESTART } from "../output/feed";
import { showScreen } from "./open";

const REPLAY_HINTS: readonly Hint[] = [
  ["replay.pause", "pause"],
  [["replay.faster", "replay.slower"], "speed"],
];

/** A session that is read from a file or a pipe, on the whole screen or inline, with the keys of a replay. */
export function SessionView(props: {
  source: Viewed;
  options: ViewerOptions;
  screen: Screen;
  hints?: readonly Hint[];
}): JSX.Element {
  const { source, options, screen } = props;
  const { player } = source;
  const look = useLook();
  const [session, setSession] = createSignal(createSession({ now: player?.now }));
  const [track, refresh] = createSignal(undefined, { equals: false });
  const [isDone, setDone] = createSignal(false);
  if (player) player.onChange = refresh;
  source.onLoaded = refresh;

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

  useKeys({ "screen.quit": () => screen.close() }, () => options.inline === true);
  useKeys(
    {
      "replay.pause": () => player?.togglePause(),
      "replay.faster": () => player?.changeSpeed(2),
      "replay.slower": () => player?.changeSpeed(0.5),
    },
    () => !isDone(),
  );

  const onWritten = options.inline ? writeBeforeClose(screen, session, screen.close) : undefined;

  const isPaused = (): boolean => {
    track();
    return player?.isPaused ?? false;
  };
  const activity = (): Span[] => {
    const { entries } = session().state;
    track();
    if (isDone()) return [];
    if (player)
      return [
        isPaused()
          ? { text: "paused", color: "warning" }
          : muted(`replay ${Number(player.speed.toFixed(2))}x`),
      ];
    if (source.progress !== undefined && source.progress < 1)
      return [muted(`loading ${Math.floor(source.progress * 100)}%`)];
    if (options.follow) return [muted("following")];
    return [muted(entries.length > 0 ? "live" : "waiting for input")];
  };
  const status = (): Span[] => {
    const skipped = source.skipped?.() ?? 0;
    return [
      ...activity(),
      ...(skipped > 0
        ? [{ text: `${formatCount(skipped, "line")} skipped`, color: "warning" } as const]
        : []),
    ];
  };

  return (
    <ThemeProvider motion={isPaused() && look.motion === "full" ? "reduced" : look.motion}>
      <Show
        when={!options.inline}
        fallback={<InlineTranscript session={session()} onDone={onWritten} />}
      >
        <SessionScreen
          session={session()}
          name={source.name}
          status={status()}
          hints={player && !isDone() ? REPLAY_HINTS : props.hints}
          helpGroups={player ? ["replay"] : []}
          onQuit={screen.close}
        />
      </Show>
    </ThemeProvider>
  );
}

export const viewScreen = (source: Viewed, options: ViewerOptions): Promise<void> =>
  showScreen(
    (screen) => <SessionView source={source} options={options} screen={screen} />,
    options,
    options.inline,
  );
