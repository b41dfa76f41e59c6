import type { SessionState, Standing } from "#model";
import { asFields, asText, createSessionState, standingOf } from "#model";
import type { SavedSession } from "../saved/describe";
import { asTitle } from "../saved/describe";
import { storeOf } from "../saved/stores";
import type { Latest } from "./latest";
import type { Presence } from "./presences";
import { isAbout } from "./presences";

/** A row of the board. `isUnsaved` is a session that is known only as it waits, and has no file to open. */
export type BoardSession = SavedSession & Latest & { presence?: Presence; isUnsaved?: boolean };

export function standingAt(session: BoardSession, now: number): Standing {
  const { state, modified, isTurnOver, presence } = session;
  if (presence?.isWaiting) return "waiting";
  return standingOf(state, now - modified, presence?.isIdle || isTurnOver);
}

export const CANNOT_TELL = "cannot tell if it waits";

/** Whether a session is in a turn, and a request for approval would leave no trace. */
export function mayBeWaiting(session: BoardSession, standing: Standing): boolean {
  if (standing !== "working" && standing !== "silent") return false;
  return !session.presence && !storeOf(session.agent).savesRequests;
}

/** A session that holds only the call that waits. Undefined where that is not named. */
function stateOf({ call, isWaiting }: Presence): SessionState | undefined {
  if (!isWaiting || call.tool === undefined) return undefined;
  const state = createSessionState();
  state.apply({ type: "tool", id: "asked", tool: asText(call.tool), input: asFields(call.input) });
  state.apply({ type: "permission", id: "asked" });
  return state;
}

function unlisted(presence: Presence): BoardSession {
  const { file, recording, agent, title, cwd, modified } = presence;
  return {
    file: recording ?? file,
    isUnsaved: recording === undefined,
    agent: asTitle(agent) ?? "",
    title: asTitle(title) ?? "(no prompt)",
    cwd,
    modified,
    bytes: 0,
    state: stateOf(presence) ?? createSessionState(),
    presence,
  };
}

/** The saved sessions with what their processes say, and a row for each other session that waits. */
export function withPresences(
  saved: readonly BoardSession[],
  presences: readonly Presence[],
): BoardSession[] {
  const known = saved.map((session) => {
    const presence = presences.find((one) => isAbout(one, session.file));
    return presence ? { ...session, presence, state: stateOf(presence) ?? session.state } : session;
  });
  const others = presences.filter(
    (one) => one.isWaiting && !known.some(({ presence }) => presence === one),
  );
  return [...known, ...others.map(unlisted)];
}
