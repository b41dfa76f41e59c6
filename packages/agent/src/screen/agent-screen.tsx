import { setTimeout as sleep } from "node:timers/promises";
import type { CliRenderer } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import type { Agent, SessionState } from "#model";
import { createSession } from "#ui";
import type { Screen, ScreenOptions } from "#ui/internal";
import { checkThinking, lendTerminal, openScreen, writeBeforeClose } from "#ui/internal";
import { causesOf } from "../conversation/causes";
import type { LoopOptions, TurnLoop } from "../conversation/conversation";
import { connectAgent } from "./connect";
import { ConversationView } from "./conversation-view";
import { Printed } from "./printed";
import type { AgentViewProps } from "./props";

export type AgentScreenOptions = Omit<AgentViewProps, "agent" | "session" | "onQuit"> &
  Omit<ScreenOptions, "onRestoration">;

/** Lets the command follow the conversation on the screen, from its start. */
export type Observing = {
  onConversation?(conversation: Pick<TurnLoop, "state" | "phase" | "subscribe">): void;
};

/** Gives an agent the terminal until the user quits. */
export async function runAgentScreen(
  agent: Agent,
  options: AgentScreenOptions &
    Pick<LoopOptions, "record" | "resume" | "fallbackCommands"> &
    Observing,
): Promise<SessionState> {
  checkThinking(options.thinking);
  const { banner, commands, fallbackCommands, approve, allowed, record, resume } = options;
  // The first message may be a command, which then runs before there is a screen.
  const shown = Promise.withResolvers<{ screen: Screen; renderer: CliRenderer }>();
  const connection = connectAgent(agent, createSession(), {
    banner,
    commands,
    fallbackCommands,
    approve,
    allowed,
    record,
    resume,
    onQuit: () => void shown.promise.then(({ screen }) => screen.close()),
    suspend: async (action) => lendTerminal((await shown.promise).renderer, action),
  });
  const { conversation, session } = connection;
  options.onConversation?.(conversation());
  const { opened } = conversation();
  const printed = new Printed(session);
  const view = (screen: Screen): JSX.Element => {
    const renderer = useRenderer();
    renderer.once("frame", () => shown.resolve({ screen, renderer }));
    opened.catch(screen.fail);
    screen.onPrint = printed.add;
    screen.onRejection = (reason) => {
      const text = `A promise was rejected, and nothing handled that: ${causesOf(reason)}`;
      conversation().emit({ type: "notice", level: "error", text });
    };
    const onWritten = options.inline ? writeBeforeClose(screen, session) : undefined;
    return (
      <ConversationView
        {...options}
        connection={connection}
        onQuit={screen.close}
        onWritten={onWritten}
      />
    );
  };
  try {
    await conversation().loaded;
    const cwd = conversation().state.cwd ?? process.cwd();
    conversation().emit({ type: "session", cwd, title: options.title });
    connection.send(options.prompt ?? "");
    // An agent that is not there should say so without a screen flashing up.
    await Promise.race([opened, sleep(30)]);
    await openScreen(view, options);
  } finally {
    printed.finish();
    await conversation().close();
  }
  return conversation().state;
}
