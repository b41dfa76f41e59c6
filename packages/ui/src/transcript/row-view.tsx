import type { BoxRenderable, MouseEvent } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { createSignal, onCleanup, Show, useContext } from "solid-js";
import { Branch } from "../components/branch";
import { Lines, Styled } from "../components/lines";
import { Narrowed } from "../components/width";
import { describe } from "../registry/lookup";
import type { Registry } from "../registry/registry";
import { createSteady } from "../steady";
import { FolderContext } from "../text/paths";
import { useLook } from "../theme/look";
import { EntryView, earlierCallsLine } from "./entry-view";
import { foldLine } from "./fold-line";
import type { ListController } from "./list-controller";
import type { Row } from "./rows";

/** The selection's column on the left, and one of margin on the right. */
export const ROW_PADDING = 2;

/** One mounted row, with its place in a tree and its selection mark. */
export function RowView(props: { row: Row; list: ListController; registry?: Registry }): JSX.Element {
  const { row, list } = props;
  const look = useLook();
  const folder = useContext(FolderContext);
  const [track, refresh] = createSignal(undefined, { equals: false });
  const field = <Value,>(read: () => Value): (() => Value) =>
    createSteady(() => {
      list.trackRows();
      return read();
    });
  const trail = field(() => row.trail);
  const gap = field(() => (row.hasGap ? 1 : 0));
  const open = field(() => row.open);
  const calls = field(() => row.calls);
  const isCurrent = field(() => list.isCurrent(row.entry));

  const content = (): JSX.Element => {
    if (row.kind === "more") return <Lines lines={() => [earlierCallsLine(calls().length, look.glyphs)]} />;
    if (row.kind === "entry") {
      return (
        <EntryView entry={row.entry} track={track} open={open()} current={isCurrent()} registry={props.registry} />
      );
    }
    const line = (width: number) =>
      foldLine(calls(), open() === true, (call) => describe(call, folder(), props.registry), width, look.glyphs);
    return <Lines lines={(width) => [line(width)]} />;
  };

  let pressedAt: string | undefined;
  function onMouseUp(this: BoxRenderable, event: MouseEvent): void {
    // A drag selects text, and opens nothing.
    if (event.button === 0 && pressedAt === `${event.x},${event.y}`) list.click(row, event.y - this.y - gap());
    pressedAt = undefined;
  }

  return (
    <box
      ref={(node) => onCleanup(list.mount(row, node, refresh))}
      flexShrink={0}
      paddingX={1}
      paddingTop={gap()}
      onMouseDown={(event) => {
        pressedAt = `${event.x},${event.y}`;
      }}
      onMouseUp={onMouseUp}
    >
      <Show when={list.selected() === row}>
        <box
          position="absolute"
          top={gap()}
          left={0}
          right={0}
          height={1}
          backgroundColor={look.palette.theme.backgroundElement}
        >
          <Styled lines={[[{ text: look.glyphs.selected, color: "accent" }]]} />
        </box>
      </Show>
      <Narrowed by={ROW_PADDING}>
        <Show when={trail() !== ""} fallback={content()}>
          <Branch trail={trail()}>{content()}</Branch>
        </Show>
      </Narrowed>
    </box>
  );
}
