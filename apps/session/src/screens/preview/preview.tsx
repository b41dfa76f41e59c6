import { type JSX, useTerminalDimensions } from "@opentui/solid";
import { createMemo, createSignal, For, Show } from "solid-js";
import type { Row } from "#render";
import { oneLine } from "#text";
import { CheckList } from "#ui";
import { type Hint, HintBar, muted, TitleBar, useKeys, useLook } from "#ui/internal";
import type { Exhibit } from "../gallery/exhibit";
import { ExhibitView } from "../gallery/exhibit-view";
import { callsOf, rendererItem } from "../gallery/exhibits/plugins";
import { spinnerItem } from "../gallery/exhibits/spinners";
import { LOOK_HINTS, LookSwitcher, useLookLine } from "../gallery/look-switcher";
import { ScrollArea } from "../gallery/scroll-area";
import { Cycle } from "./cycle";
import type { Registrations } from "./registrations";
import type { Loaded } from "./reloader";
import { Replay, type Take } from "./replay";

export type PreviewProps = {
  file: string;
  /** Undefined until the first load has ended. */
  loaded: Loaded | undefined;
  /** How often the file has been loaded. */
  loads: number;
  onQuit: () => void;
};

const ROOMY_HEIGHT = 30;
/** How many times as long a landing takes in slow motion. */
const SLOW_MOTION = 6;

const HINTS: readonly Hint[] = [
  ["gallery.replay", "replay"],
  ["gallery.slow", "slowly"],
  ...LOOK_HINTS,
  [["list.down", "list.up"], "scroll"],
  ["screen.quit", "quit"],
];

function itemsOf({ renderers, spinners }: Registrations, take: () => Take): Exhibit[] {
  const tools = renderers.map((renderer) => {
    const item = rendererItem(renderer);
    const cycle = {
      title: "cycling",
      isWide: true,
      View: () => <Cycle calls={callsOf(renderer)} />,
    };
    const landing = {
      title: "landing",
      isWide: true,
      View: () => <Replay calls={callsOf(renderer)} take={take()} />,
    };
    return { ...item, panels: [landing, ...item.panels.toSpliced(-1, 0, cycle)] };
  });
  return [...tools, ...spinners.map((name) => spinnerItem(name))];
}

function Page(props: PreviewProps): JSX.Element {
  const look = useLook();
  const size = useTerminalDimensions();
  const lookLine = useLookLine();
  const [take, setTake] = createSignal<Take>({ slowness: 1 });
  const items = createMemo(
    () => props.loaded?.registrations && itemsOf(props.loaded.registrations, take),
  );
  useKeys({
    "gallery.replay": () => void setTake({ slowness: 1 }),
    "gallery.slow": () => void setTake({ slowness: SLOW_MOTION }),
    "screen.quit": () => props.onQuit(),
    "menu.back": () => props.onQuit(),
  });
  const status = (): Row => {
    if (!props.loaded) return [muted("loading")];
    if (props.loaded.fault !== undefined)
      return [{ text: `${look.glyphs.failed} failed`, color: "error" }];
    const text = props.loads > 1 ? `reload ${props.loads - 1}` : "watching";
    return [{ text: `${look.glyphs.completed} ${text}`, color: "success" }];
  };
  return (
    <box width="100%" height="100%">
      <TitleBar left={[{ text: oneLine(props.file), bold: true }]} right={lookLine()} />
      <ScrollArea byLine>
        <Show when={props.loaded?.fault}>
          <CheckList
            items={[
              { status: "error", label: props.loaded?.fault ?? "", detail: "Save to try again." },
            ]}
          />
        </Show>
        <Show when={items()?.length === 0}>
          <CheckList
            items={[
              {
                status: "warning",
                label: "The file registers no renderer and no spinner.",
                detail: "Pass a renderer to ToolRegistry.register, or export it as the default.",
              },
            ]}
          />
        </Show>
        <For each={items()}>
          {(item) => (
            <box flexShrink={0} marginBottom={1}>
              <ExhibitView item={item} isRoomy={size().height >= ROOMY_HEIGHT} />
            </box>
          )}
        </For>
      </ScrollArea>
      <HintBar message={status()} hints={HINTS} />
    </box>
  );
}

/** A file's renderers in every state and its spinners, or why it did not load. */
export const Preview = (props: PreviewProps): JSX.Element => (
  <LookSwitcher>
    <Page {...props} />
  </LookSwitcher>
);
