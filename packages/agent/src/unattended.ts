import type { Agent, SessionEvent, SessionState } from "#model";
import { createSessionState } from "#model";
import { createPlainWriter, type PlainOptions } from "#render";
import { onExitSignal } from "#system";
import type { AgentRun } from "./conversation/conversation";
import { Conversation } from "./conversation/conversation";
import { hasColor } from "./terminal";

export type Printer = { write(events: SessionEvent[]): Promise<void>; finish?(): Promise<void> };

/** Prints a session on standard output, as plain text. */
export function plainPrinter({
  registry,
  glyphs,
}: Pick<PlainOptions, "registry" | "glyphs">): Printer {
  const { isTTY, columns } = process.stdout;
  const writer = createPlainWriter({
    registry,
    glyphs,
    columns: isTTY ? columns : undefined,
    color: hasColor(),
  });
  const print = (text: string): Promise<void> =>
    new Promise((resolve) => process.stdout.write(text, () => resolve()));
  return {
    write: async (events) => print(await writer.write(events)),
    finish: () => print(writer.finish()),
  };
}

/** One turn with nobody to ask, so nothing is approved. Rejects with what the turn throws. */
export async function runUnattended(
  agent: Agent,
  prompt: string,
  printer: Printer,
  run: AgentRun,
): Promise<SessionState> {
  const state = createSessionState();
  for (const event of run.earlier) state.apply(event);
  const waiting: SessionEvent[] = [];
  const opened = Promise.withResolvers<void>();
  // An agent that cannot start prints nothing but the reason.
  let printing = opened.promise;
  let isOpen = false;
  const dispatch = (event: SessionEvent): void => {
    state.apply(event);
    run.record(event);
    if (waiting.push(event) === 1) printing = printing.then(() => printer.write(waiting.splice(0)));
  };
  const conversation = new Conversation(agent, {
    state,
    dispatch,
    isAttended: false,
    history: run.history,
  });
  const told = Promise.withResolvers<void>();
  const undoSignals = onExitSignal(told.resolve);
  try {
    conversation.queue.push(prompt);
    void conversation.opened.then(
      () => {
        isOpen = true;
        run.onOpen();
        opened.resolve();
      },
      () => {},
    );
    await Promise.race([conversation.settled(), told.promise]);
  } finally {
    await conversation.close().finally(async () => {
      undoSignals();
      if (isOpen) await printing.then(printer.finish);
    });
  }
  if (conversation.error !== undefined) throw conversation.error;
  return state;
}
