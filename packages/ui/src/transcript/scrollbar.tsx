import type { BoxRenderable, MouseEvent } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { createMemo, untrack } from "solid-js";
import type { Entry } from "#model";
import { scrollbarCells, scrollbarRows } from "../render/session/scrollbar";
import type { ListFrame } from "../render/view/list-view";
import { Styled } from "../rows/styled";
import { useLook } from "../theme/use-look";
import type { Session } from "./session";
import { createTroubles } from "./troubles";

/** The list's position, in its right margin. A click or a drag goes there. */
export function Scrollbar(props: {
  session: Session;
  frame: ListFrame | undefined;
  matches?: readonly Entry[];
  /** Gets a part of the session, from 0 to 1. */
  onJump: (part: number) => void;
}): JSX.Element {
  const look = useLook();
  const troubles = createTroubles(props.session);
  const { turns, entries } = untrack(() => props.session.state);
  const cells = createMemo(() => {
    if (!props.frame?.extent) return "";
    const prompts = turns.flatMap(({ prompt }) => prompt ?? []);
    const marks = { p: prompts, f: troubles.all(), m: props.matches ?? [] };
    return scrollbarCells(props.frame.extent, marks, entries.length, props.frame.height);
  });
  function jump(this: BoxRenderable, event: MouseEvent): void {
    event.stopPropagation();
    const last = cells().length - 1;
    if (last > 0) props.onJump(Math.max(0, event.y - this.y) / last);
  }
  return (
    <box
      position="absolute"
      right={0}
      top={0}
      width={1}
      height="100%"
      onMouseDown={jump}
      onMouseDrag={jump}
    >
      <Styled rows={scrollbarRows(cells(), look.glyphs)} selectable={false} />
    </box>
  );
}
