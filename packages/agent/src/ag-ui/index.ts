import type { Agent } from "#model";
import { asFields, plainJson } from "#text";
import { remembering } from "../history/remembering";
import { TurnWriter } from "../turn-writer";
import { AG_UI_MESSAGES } from "./messages";
import type { ClientAgent } from "./run";
import type { ThreadState } from "./turn";
import { AgUiTurn, THREAD_KEY } from "./turn";

/**
 * An AG-UI client agent, such as `HttpAgent`. The `options` go into each run, as `context` or `forwardedProps` do. The
 * messages and the state that the agent was made with begin each conversation.
 */
export function agUiAgent(agent: ClientAgent, options: object = {}): Agent {
  if (typeof asFields(agent).runAgent !== "function")
    throw new TypeError("agUiAgent takes an AG-UI client agent, such as an HttpAgent.");
  const preamble = agent.messages.map(asFields);
  const state = plainJson(agent.state);
  const ownThread = agent.threadId;

  return remembering(AG_UI_MESSAGES, async function* (memory, context) {
    const changes = memory.kept.map((data) => asFields(data)[THREAD_KEY]).filter(Boolean);
    // A server may keep a history of its own, so a conversation that was cleared goes on in another thread.
    const threadId = context.thread ? crypto.randomUUID() : ownThread;
    const thread: ThreadState = Object.assign({ threadId, state, interrupts: [] }, ...changes);
    if (changes.length === 0) yield* memory.keep({ [THREAD_KEY]: { threadId } });
    const writer = await TurnWriter.create();
    const turn = new AgUiTurn({ agent, memory, writer, thread, preamble });
    yield* turn.play(asFields(options), context);
  });
}
