import type { JSX } from "@opentui/solid";
import type { Call } from "#model";
import { CallView } from "../calls/call-view";
import { FreshContext } from "../calls/layout";
import { listedFacts } from "../render/session/item-rows";
import type { Drawing } from "../render/view/drawings";

/** A call that a view leaves to an author's Solid `render` or `body`. */
export function ListedCall(props: { drawing: Drawing }): JSX.Element {
  const entry = props.drawing.facts.entry as Call;
  return (
    <FreshContext.Provider value={props.drawing.layout.endedAt !== undefined}>
      <CallView
        tool={entry.tool}
        name={entry.name}
        call={listedFacts(entry, props.drawing.facts)}
        trail={props.drawing.facts.trail}
        open={props.drawing.layout.open}
        registry={props.drawing.layout.registry}
        isCapped
      />
    </FreshContext.Provider>
  );
}
