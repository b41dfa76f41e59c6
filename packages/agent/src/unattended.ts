import type { Agent, SessionEvent, SessionState } from "#model";
import { createPlainWriter, type PlainOptions } from "#render";
import { onExitSignal } from "#system";
import type { LoopOptions } from "./conversation/conversation";
import { TurnLoop } from "./conversation/conversation";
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

/** One turn with nobody to ask, so only a policy can approve. Rejects with what the turn throws. */
export async function runUnattended(
  agent: Agent,
  prompt: string,
  printer: Printer,
  options: Pick<LoopOptions, "approve" | "allowed" | "record" | "resume">,
): Promise<SessionState> {
  const { approve, allowed, record, resume } = options;
  const conversation = new TurnLoop(agent, {
    approve,
    allowed,
    record,
    resume,
    isAttended: false,
    onEvent: print,
  });
  const waiting: SessionEvent[] = [];
  // An agent that cannot start prints nothing but the reason.
  let printing = conversation.opened;
  let isOpen = false;
  function print(event: SessionEvent): void {
    waiting.push(event);
    if (waiting.length > 1) return;
    printing = printing.then(() => printer.write(waiting.splice(0)));
    printing.catch(() => {});
  }
  const told = Promise.withResolvers<void>();
  const undoSignals = onExitSignal(told.resolve);
  try {
    void conversation.say(prompt);
    await Promise.race([conversation.opened, told.promise]);
    isOpen = conversation.phase !== "starting";
    await Promise.race([conversation.settled(), told.promise]);
  } finally {
    await conversation.close().finally(async () => {
      undoSignals();
      if (isOpen) await printing.then(printer.finish);
    });
  }
  if (conversation.error !== undefined) throw conversation.error;
  return conversation.state;
}
