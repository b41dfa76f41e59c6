import { type JSX, useKeyboard, useTerminalDimensions } from "@opentui/solid";
import { createMemo, For, Show } from "solid-js";
import { oneLine } from "../../../../packages/model/src/text/controls";
import { CheckList } from "../../../../packages/ui/src/components/check-list";
import { type Line, muted } from "../../../../packages/ui/src/text/line";
import { useLook } from "../../../../packages/ui/src/theme/look";
import type { Item } from "../gallery/item";
import { ItemView } from "../gallery/item-view";
import { callsOf, rendererItem } from "../gallery/items/plugins";
import { spinnerItem } from "../gallery/items/spinners";
import { LOOK_HINTS, LookSwitcher, useLookLine } from "../gallery/look-switcher";
import { Sheet } from "../gallery/sheet";
import { HintBar, TitleBar } from "../screen/bars";
import { Cycle } from "./cycle";
import type { Registrations } from "./registrations";
import type { Loaded } from "./reloader";

export type PreviewProps = {
  file: string;
  /** Undefined until the first load has ended. */
  loaded: Loaded | undefined;
  /** How often the file has been loaded. */
  loads: number;
  onQuit: () => void;
};

const ROOMY_HEIGHT = 30;

function itemsOf({ renderers, spinners }: Registrations): Item[] {
  const tools = renderers.map((renderer) => {
    const item = rendererItem(renderer);
    const cycle = { title: "cycling", isWide: true, View: () => <Cycle calls={callsOf(renderer)} /> };
    return { ...item, panels: item.panels.toSpliced(-1, 0, cycle) };
  });
  return [...tools, ...spinners.map((name) => spinnerItem(name))];
}

function Page(props: PreviewProps): JSX.Element {
  const look = useLook();
  const size = useTerminalDimensions();
  const lookLine = useLookLine();
  const items = createMemo(() => props.loaded?.registrations && itemsOf(props.loaded.registrations));
  useKeyboard(({ name }) => {
    if (name === "q" || name === "escape") props.onQuit();
  });
  const status = (): Line => {
    if (!props.loaded) return [muted("loading")];
    if (props.loaded.fault !== undefined) return [{ text: `${look.glyphs.failed} failed`, color: "error" }];
    const text = props.loads > 1 ? `reload ${props.loads - 1}` : "watching";
    return [{ text: `${look.glyphs.completed} ${text}`, color: "success" }];
  };
  return (
    <box width="100%" height="100%">
      <TitleBar left={[{ text: oneLine(props.file), bold: true }]} right={lookLine()} />
      <Sheet byLine>
        <Show when={props.loaded?.fault}>
          <CheckList items={[{ status: "error", label: props.loaded?.fault ?? "", detail: "Save to try again." }]} />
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
              <ItemView item={item} isRoomy={size().height >= ROOMY_HEIGHT} />
            </box>
          )}
        </For>
      </Sheet>
      <HintBar message={status()} hints={[...LOOK_HINTS, ["j/k", "scroll"], ["q", "quit"]]} />
    </box>
  );
}

/** A file's renderers in every state and its spinners, or why it did not load. */
export const Preview = (props: PreviewProps): JSX.Element => (
  <LookSwitcher>
    <Page {...props} />
  </LookSwitcher>
);
