import { type Accessor, createMemo, on, onCleanup } from "solid-js";
import type { SessionState } from "#model";
import type { Session } from "./session";
import { createSteady } from "./steady";

/** A session's state, for a line about all of it. A streamed piece makes its reader run again only in a new second. */
export function createOverview(session: Session): Accessor<SessionState> {
  let changes = 0;
  onCleanup(
    session.subscribe((_changed, { type }) => {
      if (type !== "text" && type !== "output" && type !== "input") changes += 1;
    }),
  );
  const seen = createSteady(() => {
    const { entries, time } = session.state;
    return `${changes} ${entries.length} ${time && Math.floor((time.end - time.start) / 1000)}`;
  });
  return createMemo(
    on(seen, () => session.state),
    undefined,
    { equals: false },
  );
}
