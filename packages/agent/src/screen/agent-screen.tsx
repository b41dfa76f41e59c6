import { setTimeout as sleep } from "node:timers/promises";
import type { JSX } from "@opentui/solid";
import type { Agent, SessionState } from "#model";
import { checkThinking } from "#render/internal";
import { createSession } from "#ui";
import type { Screen, ScreenOptions } from "#ui/internal";
import { openScreen } from "#ui/internal";
import type { AgentRun } from "../conversation/conversation";
import type { AgentViewProps } from "./agent-view";
import { ConversationView, connectAgent } from "./agent-view";

export type AgentScreenOptions = Omit<AgentViewProps, "agent" | "session" | "onQuit"> &
  Omit<ScreenOptions, "onRestoration">;

/** How long quitting waits for the scrollback, in milliseconds. */
const LONGEST_WAIT = 1000;

/** Gives an agent the terminal until the user quits. */
export async function runAgentScreen(
  agent: Agent,
  options: AgentScreenOptions,
  run: AgentRun,
): Promise<SessionState> {
  checkThinking(options.thinking);
  const session = createSession();
  session.dispatch(run.earlier);
  if (run.earlier.length === 0) session.dispatch({ type: "session", cwd: process.cwd() });
  run.record({ type: "session", cwd: session.state.cwd, title: options.title });
  session.subscribe((_changed, event) => run.record(event));
  run.warn = (text) => session.dispatch({ type: "notice", level: "error", text });
  const conversation = connectAgent(agent, session, {
    commands: options.commands,
    history: run.history,
  });
  const { opened } = conversation();
  opened.then(run.onOpen, () => {});
  conversation().send(options.prompt ?? "");
  const view = (screen: Screen): JSX.Element => {
    opened.catch(screen.fail);
    let onWritten = (): void => {};
    // Closing erases the live part of an inline screen, so that is written out first.
    if (options.inline) {
      screen.beforeClose = async () => {
        const written = new Promise<void>((resolve) => {
          onWritten = resolve;
        });
        session.dispatch({ type: "end" });
        await Promise.race([written, sleep(LONGEST_WAIT, undefined, { ref: false })]);
      };
    }
    return (
      <ConversationView
        {...options}
        session={session}
        conversation={conversation}
        onQuit={screen.close}
        onWritten={() => onWritten()}
      />
    );
  };
  try {
    // An agent that is not there should say so without a screen flashing up.
    await Promise.race([opened, sleep(30)]);
    await openScreen(view, options);
  } finally {
    await conversation().close();
  }
  return session.state;
}
