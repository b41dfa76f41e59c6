import type { BoxRenderable, MouseEvent } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import type { Entry } from "#model";
import { scrollbarRows } from "../render/session/scrollbar";
import type { Row } from "../render/text/row";
import { Styled } from "../rows/styled";
import { useLook } from "../theme/use-look";
import type { ListController } from "./list-controller";
import type { Session } from "./session";
import { createTroubles } from "./troubles";

/** The list's position, in its right margin. A click or a drag goes there. */
export function Scrollbar(props: {
  list: ListController;
  session: Session;
  matches?: readonly Entry[];
}): JSX.Element {
  const { list } = props;
  const look = useLook();
  const troubles = createTroubles(props.session);
  const draw = (): Row[] => {
    list.trackItems();
    const extent = list.extent();
    const { turns, entries } = list.state;
    const marks = {
      prompts: turns.flatMap(({ prompt }) => prompt ?? []),
      failures: troubles.all(),
      matches: props.matches ?? [],
    };
    return extent ? scrollbarRows(extent, marks, entries.length, list.pageHeight, look.glyphs) : [];
  };
  const rows = createMemo(draw, [], { equals: (a, b) => JSON.stringify(a) === JSON.stringify(b) });
  function jump(this: BoxRenderable, event: MouseEvent): void {
    event.stopPropagation();
    if (rows().length > 1) list.jumpTo(Math.max(0, event.y - this.y) / (rows().length - 1));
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
