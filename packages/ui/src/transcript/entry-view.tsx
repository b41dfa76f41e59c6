import type { JSX } from "@opentui/solid";
import { CallRecord } from "#model/internal";
import { CallView } from "../calls/call-view";
import type { LayoutProps } from "../calls/layout";
import { useCallLayout } from "../calls/layout";
import { useNow } from "../motion/clock";
import { factsOf } from "../render/call/facts";
import { needsSolid } from "../render/call/rows";
import { settlingSince } from "../render/motion/curves";
import type { ItemFacts } from "../render/session/item-rows";
import { itemRows } from "../render/session/item-rows";
import { Rows } from "../rows/rows";

export type EntryViewProps = ItemFacts &
  LayoutProps & {
    /** Entries change in place. Reading this makes the reader run again when this one has. */
    track: () => void;
  };

/** One item of a session. Its `entry` and its `kind` must stay the same. */
export function EntryView(props: EntryViewProps): JSX.Element {
  const { entry, kind } = props;
  const tracked = <Value,>(value: () => Value): Value => {
    props.track();
    return value();
  };
  if (entry.kind === "call" && kind === "entry") {
    return (
      <CallView
        tool={tracked(() => entry.tool)}
        name={tracked(() => entry.name)}
        call={tracked(() => ({
          ...factsOf(
            entry,
            props.open || needsSolid(entry, props.registry)
              ? entry.state
              : CallRecord.glimpseOf(entry),
          ),
          current: props.current,
          superseded: entry.isSuperseded && !props.isFinal,
        }))}
        isFresh={!props.isFinal && settlingSince(entry.state, useNow()()) !== undefined}
        isCapped
        trail={props.trail}
        open={props.open}
        registry={props.registry}
      />
    );
  }
  const layout = useCallLayout(props);
  return <Rows rows={(width) => tracked(() => itemRows(props, layout(width)))} />;
}
