import type { JSX } from "@opentui/solid";
import { Show, useContext } from "solid-js";
import type { Call } from "../../../model/src/call";
import { Branch } from "../components/branch";
import { Lines } from "../components/lines";
import { Narrowed } from "../components/width";
import { layOutHeader } from "../registry/header-line";
import { describe } from "../registry/lookup";
import type { Registry } from "../registry/registry";
import { FolderContext } from "../text/paths";
import { useLook } from "../theme/look";
import type { Item } from "./backlog";
import { EntryView } from "./entry-view";

const CORRECTION = "  correction: ";

function Correction(props: { call: Call; registry?: Registry }): JSX.Element {
  const look = useLook();
  const folder = useContext(FolderContext);
  const header = (width: number) =>
    layOutHeader(describe(props.call, folder(), props.registry), width - CORRECTION.length, look.glyphs, "", 1).line;
  return <Lines lines={(width) => [[{ text: CORRECTION, color: "warning" }, ...header(width)]]} />;
}

/** One item of an inline transcript. Its `entry` must stay the same one. */
export function ItemView(props: Item & { track: () => void; registry?: Registry }): JSX.Element {
  const { entry } = props;
  // Nothing can be opened later, so a prompt is written whole.
  const isPrompt = entry.kind === "text" && entry.role === "user";
  const content = (): JSX.Element =>
    entry.kind === "call" && props.isCorrection ? (
      <Correction call={entry} registry={props.registry} />
    ) : (
      <EntryView entry={entry} track={props.track} registry={props.registry} open={isPrompt || undefined} />
    );
  return (
    <box paddingX={1} paddingTop={props.hasGap ? 1 : 0} flexShrink={0}>
      <Narrowed by={2}>
        <Show when={props.trail !== ""} fallback={content()}>
          <Branch trail={props.trail}>{content()}</Branch>
        </Show>
      </Narrowed>
    </box>
  );
}
