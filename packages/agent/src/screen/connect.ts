import type { Accessor } from "solid-js";
import { createSignal, untrack } from "solid-js";
import type { Agent } from "#model";
import type { Session } from "#ui";
import { createSession } from "#ui";
import type { LoopOptions } from "../conversation/conversation";
import { TurnLoop } from "../conversation/conversation";
import type { SessionStore } from "../conversation/log";
import { quitCommand } from "../standard-commands";

/** The turn loop, as a screen sees it. Reading either accessor is reactive. */
export type Connection = {
  conversation: Accessor<TurnLoop>;
  /** A command's `clear` or `resume` puts another in its place. */
  session: Accessor<Session>;
  send(text: string): void;
  hasModes: boolean;
};

type ConnectOptions = Omit<LoopOptions, "isAttended" | "createStore" | "onChange"> & {
  banner?: string;
};

/** Starts the turn loop, on this session first. */
export function connectAgent(agent: Agent, first: Session, options: ConnectOptions): Connection {
  const [track, onChange] = createSignal(undefined, { equals: false });
  let newest: Session | undefined;
  function createStore(): SessionStore {
    const session = newest ? createSession() : first;
    newest = session;
    // Past the turn loop, so that neither a recording nor the agent hears of it.
    if (options.banner) session.dispatch({ type: "text", text: options.banner });
    return { state: untrack(() => session.state), dispatch: session.dispatch };
  }
  const conversation = new TurnLoop(agent, {
    ...options,
    fallbackCommands: [...(options.fallbackCommands ?? []), quitCommand],
    createStore,
    onChange,
    isAttended: true,
  });
  return {
    conversation() {
      track();
      return conversation;
    },
    session() {
      track();
      return newest ?? first;
    },
    // A command may have changed what the author's status says.
    send: (text) => void conversation.send(text).then(() => onChange()),
    hasModes: agent.nextMode !== undefined,
  };
}
