import type { Agent, SessionEvent, TurnContext } from "#model";
import type { MessageForm } from "./memory";
import { Memory } from "./memory";

/**
 * An agent whose conversation is ours to keep, over turns and in a recording. `reply` finds the user's message last in
 * the memory, and adds to that as it goes.
 */
export function remembering(
  form: MessageForm,
  reply: (memory: Memory, context: TurnContext) => AsyncIterable<SessionEvent>,
): Agent {
  let last: { thread?: number; memory: Memory } | undefined;

  return async function* (message, context) {
    const { thread, history = [] } = context;
    const memory = new Memory(form, last && last.thread === thread ? last.memory.kept : history);
    last = { thread, memory };
    // What is open already is a turn that a quit or a crash cut off.
    if (memory.openCount > 0) yield* memory.endTurn();
    memory.messages.push(form.userMessage(message));
    yield* memory.saveDraft();
    try {
      yield* reply(memory, context);
    } catch (error) {
      // A message that got no reply at all is left out, so that trying again does not say it twice.
      if (memory.openCount === 1 && !context.signal.aborted) memory.forgetTurn();
      yield* memory.endTurn();
      throw error;
    }
    yield* memory.endTurn();
  };
}
