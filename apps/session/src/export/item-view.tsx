import type { JSX } from "@opentui/solid";
import { Branch } from "../../../../packages/ui/src/components/branch";
import { Lines } from "../../../../packages/ui/src/components/lines";
import { describe } from "../../../../packages/ui/src/registry/lookup";
import { useLook } from "../../../../packages/ui/src/theme/look";
import { EntryView, earlierCallsLine } from "../../../../packages/ui/src/transcript/entry-view";
import { foldLine } from "../../../../packages/ui/src/transcript/fold-line";
import type { Session } from "../../../../packages/ui/src/transcript/session";
import { SessionScope } from "../../../../packages/ui/src/transcript/session-scope";
import type { View } from "./easel";
import type { Item } from "./outline";

function Content(props: { session: Session; item: Item; open?: boolean }): JSX.Element {
  const { kind, entry, calls } = props.item;
  const { glyphs } = useLook();
  if (kind === "entry") return <EntryView entry={entry} track={() => {}} open={props.open} />;
  if (kind === "more") return <Lines lines={() => [earlierCallsLine(calls.length, glyphs)]} />;
  const { cwd } = props.session.state;
  return (
    <Lines lines={(width) => [foldLine(calls, props.open === true, (call) => describe(call, cwd), width, glyphs)]} />
  );
}

/** One row of a finished session. With no `open`, it is drawn as it starts out. */
export function viewOf(session: Session, item: Item, open?: boolean): View {
  const content = (): JSX.Element => <Content session={session} item={item} open={open} />;
  return () => (
    <SessionScope session={session}>
      {item.trail ? <Branch trail={item.trail}>{content()}</Branch> : content()}
    </SessionScope>
  );
}
