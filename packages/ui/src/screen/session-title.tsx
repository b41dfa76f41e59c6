import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { oneLine } from "#text";
import { dotted, titleFacts, titleOf } from "../render/session/title";
import type { Row, Span } from "../render/text/row";
import { useLook } from "../theme/use-look";
import { createOverview } from "../transcript/overview";
import type { Session } from "../transcript/session";
import { createTroubles } from "../transcript/troubles";
import { TitleBar } from "./bars";

/** The session's title, and how it stands. */
export function SessionTitle(props: {
  session: Session;
  title?: string;
  name?: string;
  status?: readonly Span[];
}): JSX.Element {
  const look = useLook();
  const troubles = createMemo(() => createTroubles(props.session));
  const state = createMemo(() => createOverview(props.session));
  const right = (): Row =>
    dotted([...titleFacts(state()(), troubles()), ...(props.status ?? [])], look.glyphs);
  return (
    <TitleBar
      left={[{ text: oneLine(props.title ?? titleOf(state()(), props.name)), bold: true }]}
      right={right()}
    />
  );
}
