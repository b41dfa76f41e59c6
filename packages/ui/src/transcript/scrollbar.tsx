import type { BoxRenderable, MouseEvent } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { createMemo, untrack } from "solid-js";
import type { Entry } from "#model";
import { scrollbarRows } from "../render/session/scrollbar";
import type { Row } from "../render/text/row";
import type { ListFrame } from "../render/view/list-view";
import { isSameRow } from "../rows/lines";
import { Styled } from "../rows/styled";
import { useLook } from "../theme/use-look";
import type { Session } from "./session";
import { createTroubles } from "./troubles";

const isSameBar = (a: readonly Row[], b: readonly Row[]): boolean =>
  a.length === b.length && a.every((row, line) => isSameRow(row, b[line] ?? []));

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
  const draw = (): Row[] => {
    if (!props.frame?.extent) return [];
    const { extent, height } = props.frame;
    const marks = {
      prompts: turns.flatMap(({ prompt }) => prompt ?? []),
      failures: troubles.all(),
      matches: props.matches ?? [],
    };
    return scrollbarRows(extent, marks, entries.length, height, look.glyphs);
  };
  const rows = createMemo(draw, [], { equals: isSameBar });
  function jump(this: BoxRenderable, event: MouseEvent): void {
    event.stopPropagation();
    if (rows().length > 1) props.onJump(Math.max(0, event.y - this.y) / (rows().length - 1));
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
      <Styled rows={rows()} selectable={false} />
    </box>
  );
}
