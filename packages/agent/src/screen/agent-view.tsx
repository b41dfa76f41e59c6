import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { onCleanup, untrack } from "solid-js";
import { asText } from "#text";
import { createSession } from "#ui";
import { lendTerminal } from "#ui/internal";
import { connectAgent } from "./connect";
import { ConversationView } from "./conversation-view";
import type { AgentViewProps } from "./props";

/** An agent's whole screen: the transcript, its requests, the status line and the message box. `agent` is read once. */
export function AgentView(props: AgentViewProps): JSX.Element {
  const renderer = useRenderer();
  const connection = connectAgent(props.agent, props.session ?? createSession(), {
    banner: props.banner,
    commands: props.commands,
    approve: props.approve,
    allowed: props.allowed,
    onQuit: () => props.onQuit?.(),
    suspend: (action) => lendTerminal(renderer, action),
  });
  const conversation = untrack(connection.conversation);
  const report = (error: unknown): void =>
    conversation.emit({ type: "notice", level: "error", text: asText(error) });
  conversation.opened.catch(report);
  connection.send(props.prompt ?? "");
  onCleanup(() => conversation.close().catch(report));
  return <ConversationView {...props} connection={connection} />;
}
