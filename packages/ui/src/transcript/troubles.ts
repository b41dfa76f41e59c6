import { onCleanup, untrack } from "solid-js";
import { Troubles } from "../render/session/title";
import type { Session } from "./session";

/** A session's calls that did not go well, kept up to date. */
export function createTroubles(session: Session): Troubles {
  const found = new Troubles().review(untrack(() => session.state.entries));
  onCleanup(
    session.subscribe(
      (changed, { type }) => (type === "tool" || type === "end") && found.review(changed),
    ),
  );
  return found;
}
