import type { BoxRenderable, MouseEvent } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { createSignal, onCleanup, Show } from "solid-js";
import type { Item } from "../render/session/outline";
import { Styled } from "../rows/styled";
import { Narrowed } from "../rows/width";
import { useLook } from "../theme/use-look";
import { EntryView } from "./entry-view";
import type { ListController } from "./list-controller";
import type { SessionProps } from "./session-scope";
import { opensAs } from "./showing";
import { createSteady } from "./steady";

/** The selection's column on the left, and one of margin on the right. */
export const ITEM_PADDING = 2;

/** One mounted item, with its selection mark. */
export function ItemView(props: {
  item: Item;
  list: ListController;
  transcript: SessionProps & { idle?: boolean };
}): JSX.Element {
  const { item, list } = props;
  const look = useLook();
  const [track, refresh] = createSignal(undefined, { equals: false });
  const field = <Value,>(read: () => Value): (() => Value) =>
    createSteady(() => {
      list.trackItems();
      return read();
    });
  const trail = field(() => item.trail);
  const gap = field(() => (item.hasGap ? 1 : 0));
  const open = field(
    () =>
      item.open ??
      (item.kind === "entry"
        ? opensAs(item.entry, props.transcript, list.isLast(item))
        : undefined),
  );
  const calls = field(() => item.calls);
  const isCurrent = field(() => !props.transcript.idle && list.isCurrent(item.entry));

  let pressedAt: string | undefined;
  function onMouseUp(this: BoxRenderable, event: MouseEvent): void {
    // A drag selects text, and opens nothing.
    if (event.button === 0 && pressedAt === `${event.x},${event.y}`)
      list.click(item, event.y - this.y - gap());
    pressedAt = undefined;
  }

  return (
    <box
      ref={(node) => onCleanup(list.mount(item, node, refresh))}
      flexShrink={0}
      paddingX={1}
      paddingTop={gap()}
      onMouseDown={(event) => {
        pressedAt = `${event.x},${event.y}`;
      }}
      onMouseUp={onMouseUp}
    >
      <Show when={list.selected() === item}>
        <box
          position="absolute"
          top={gap()}
          left={0}
          right={0}
          height={1}
          backgroundColor={look.colors.theme.backgroundElement}
        >
          <Styled rows={[[{ text: look.glyphs.selected, color: "accent" }]]} selectable={false} />
        </box>
      </Show>
      <Narrowed by={ITEM_PADDING}>
        <EntryView
          kind={item.kind}
          entry={item.entry}
          trail={trail()}
          calls={calls()}
          track={track}
          open={open()}
          current={isCurrent()}
          session={list.state}
          registry={props.transcript.registry}
        />
      </Narrowed>
    </box>
  );
}
