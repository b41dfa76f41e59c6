import type { JSX } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createMemo, createSignal, onCleanup } from "solid-js";
import type { Activity } from "../render/session/status";
import { statusLineRow } from "../render/session/status";
import { rowText } from "../render/text/row";
import { Rows } from "../rows/rows";
import { createWidth, fillWidth } from "../rows/width";
import { useLook } from "../theme/use-look";
import { createOverview } from "../transcript/overview";
import type { Session } from "../transcript/session";

export type StatusLineProps = Activity & { session: Session };

/** Output tokens a second, over the time in which the model was last at work. */
function createRate(session: Session): Accessor<number | undefined> {
  const [rate, setRate] = createSignal<number>();
  let start: number | undefined;
  onCleanup(
    session.subscribe((_changed, event) => {
      const isWriting = (event.type === "text" && event.role !== "user") || event.type === "input";
      if (isWriting) start ??= event.at;
      if (event.type === "text" && event.role === "user") start = undefined;
      if (event.type !== "usage" || event.total || !event.output) return;
      const seconds = ((event.at ?? 0) - (start ?? Number.POSITIVE_INFINITY)) / 1000;
      if (seconds >= 0.2) setRate(event.output / seconds);
      start = undefined;
    }),
  );
  return rate;
}

/** One line: what the agent is doing and for how long, then its model, mode, tokens, context and cost. */
export function StatusLine(props: StatusLineProps): JSX.Element {
  const look = useLook();
  const rate = createMemo(() => createRate(props.session));
  const [width, measure] = createWidth();
  const state = createMemo(() => createOverview(props.session));
  // Most events change nothing here, and must not cost a frame.
  const drawn = createMemo(
    () => ({
      row: statusLineRow(state()(), props, rate()(), Math.max(1, width() - 2), look),
      key: [props.since, props.thinking, look.palette, look.motion],
    }),
    undefined,
    {
      equals: (a, b) =>
        a.key.every((part, index) => part === b.key[index]) && rowText(a.row) === rowText(b.row),
    },
  );
  return (
    <box ref={fillWidth} flexShrink={0} paddingX={1} onSizeChange={measure}>
      <Rows rows={() => [drawn().row]} />
    </box>
  );
}
