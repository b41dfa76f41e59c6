import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { Show } from "solid-js";
import type { Call, SessionState } from "#model";
import { CallPrompt } from "../calls/call-prompt";
import { FolderContext } from "../components/blocks";
import type { AnswerProps } from "../components/permission-prompt";
import { typingOf } from "../input/typing";
import { NowContext, useNow } from "../motion/clock";
import type { Registry } from "../render/registry/registry";
import type { ShowingProps } from "../render/view/settings";
import { createFact } from "./overview";
import type { Session } from "./session";

export type SessionProps = AnswerProps &
  ShowingProps & {
    session: Session;
    /** Default: `ToolRegistry`. */
    registry?: Registry;
    /** With it, the oldest call that waits for approval gets a prompt, and this gets the answer. */
    onPermission?: (callId: string, optionId: string, message?: string) => void;
    /** Whether requests are shown in a prompt, so that their calls stay closed. Default: with `onPermission`. */
    hasPrompt?: boolean;
  };

/** Gives the calls inside it their session's folder and time. */
export function SessionScope(props: { session: Session; children: JSX.Element }): JSX.Element {
  const folder = createFact(props.session, (state) => state.cwd);
  return (
    <FolderContext.Provider value={folder}>
      <NowContext.Provider value={props.session.now ?? useNow()}>
        {props.children}
      </NowContext.Provider>
    </FolderContext.Provider>
  );
}

/** The oldest call that waits for approval. */
export const waitingCall = (state: SessionState): Call | undefined =>
  state.open.values().find((call) => call.permission);

/** The prompt for the oldest call that waits for approval. */
export function PendingPrompt(props: SessionProps & { keys?: boolean; gap?: number }): JSX.Element {
  typingOf(useRenderer());
  const now = useNow();
  const oldest = createFact(props.session, waitingCall);
  const waiting = (): Call | undefined => props.onPermission && oldest();
  return (
    <Show when={waiting()} keyed>
      {(call: Call) => (
        <box flexShrink={0} paddingX={1} paddingTop={props.gap ?? 1}>
          <CallPrompt
            call={props.session.state.call(call.id) ?? call}
            registry={props.registry}
            keys={props.keys}
            confirm={props.confirm}
            messageBox={props.messageBox}
            onAnswer={(optionId, ...message) => {
              props.session.dispatch({
                type: "permission",
                id: call.id,
                answer: optionId,
                at: call.status === "running" ? now() : undefined,
              });
              props.onPermission?.(call.id, optionId, ...message);
            }}
          />
        </box>
      )}
    </Show>
  );
}
