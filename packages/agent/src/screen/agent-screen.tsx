import { setTimeout as sleep } from "node:timers/promises";
import type { JSX } from "@opentui/solid";
import { Show } from "solid-js";
import type { Agent, SessionState } from "#model";
import { checkThinking } from "#render/internal";
import type { Session } from "#ui";
import { createSession } from "#ui";
import type { Screen, ScreenOptions } from "#ui/internal";
import { openScreen } from "#ui/internal";
import type { Conversation, LoopOptions } from "../conversation/conversation";
import type { AgentViewProps } from "./agent-view";
import { ConversationView, connectAgent } from "./agent-view";

export type AgentScreenOptions = Omit<AgentViewProps, "agent" | "session" | "onQuit"> &
  Omit<ScreenOptions, "onRestoration">;

/** Lets the command follow the conversation on the screen, from its start. */
export type Observing = {
  onConversation?(conversation: Pick<Conversation, "state" | "subscribe">): void;
};

/** How long quitting waits for the scrollback, in milliseconds. */
const LONGEST_WAIT = 1000;

/** Gives an agent the terminal until the user quits. */
export async function runAgentScreen(
  agent: Agent,
  options: AgentScreenOptions &
    Pick<LoopOptions, "record" | "resume" | "fallbackCommands"> &
    Observing,
): Promise<SessionState> {
  checkThinking(options.thinking);
  const { commands, fallbackCommands, approve, allowed, record, resume } = options;
  let quit = (): void => {};
  const { conversation, session } = connectAgent(agent, createSession(), {
    commands,
    fallbackCommands,
    approve,
    allowed,
    record,
    resume,
    onQuit: () => quit(),
  });
  options.onConversation?.(conversation());
  const { opened } = conversation();
  const view = (screen: Screen): JSX.Element => {
    quit = screen.close;
    opened.catch(screen.fail);
    let onWritten = (): void => {};
    // Closing erases the live part of an inline screen, so that is written out first.
    if (options.inline) {
      screen.beforeClose = async () => {
        const written = new Promise<void>((resolve) => {
          onWritten = resolve;
        });
        session().dispatch({ type: "end" });
        await Promise.race([written, sleep(LONGEST_WAIT, undefined, { ref: false })]);
      };
    }
    return (
      <Show when={session()} keyed>
        {(shown: Session) => (
          <ConversationView
            {...options}
            session={shown}
            conversation={conversation}
            onQuit={screen.close}
            onWritten={() => onWritten()}
          />
        )}
      </Show>
    );
  };
  try {
    await conversation().loaded;
    const cwd = conversation().state.cwd ?? process.cwd();
    conversation().emit({ type: "session", cwd, title: options.title });
    void conversation().send(options.prompt ?? "");
    // An agent that is not there should say so without a screen flashing up.
    await Promise.race([opened, sleep(30)]);
    await openScreen(view, options);
  } finally {
    await conversation().close();
  }
  return conversation().state;
}
