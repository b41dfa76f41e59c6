import type { Agent, Question, SessionEvent, SessionState, SlashCommand } from "#model";
import { oneLine } from "#text";
import { causesOf } from "./conversation/causes";
import { TurnLoop } from "./conversation/conversation";
import type { RecordingOptions } from "./conversation/log";
import type { PolicyOptions } from "./conversation/policy";
import type { OpenQuestion } from "./conversation/requests";

export type ConversationOptions = PolicyOptions &
  RecordingOptions & {
    /** Slash commands, beside the agent's own. */
    commands?: readonly SlashCommand[];
    /** Answers the agent's questions. Default: one that has a call waits for `answer`, and any other gets no answer. */
    onQuestion?(question: Question): readonly string[] | Promise<readonly string[]>;
  };

/** An agent's turn loop, with no screen. */
export type Conversation = {
  /** The session so far. A command's `clear` or `resume` puts another in its place. */
  readonly state: SessionState;
  /** Resolves once the session of `resume` is in `state`, and the agent has opened. */
  readonly ready: Promise<void>;
  /** Resolves when that message's turn ends, however it went. Rejects only where the conversation is not open. */
  send(text: string): Promise<void>;
  /** Asks the agent to end its turn. The second time, the turn ends whatever the agent does. */
  cancel(): void;
  /** Answers the request of a call with an option's id, or its question with a text. A refusal may have a `reason`. */
  answer(callId: string, optionId: string, reason?: string): void;
  /** Calls the listener with each event, until the returned function is called. */
  subscribe(listener: (event: SessionEvent) => void): () => void;
  /** Ends the agent and the recording. */
  close(): Promise<void>;
};

/** The turn loop of `runAgent` with no screen, for tests, servers and other frameworks. */
export function createConversation(agent: Agent, options: ConversationOptions = {}): Conversation {
  const { approve, allowed, record, resume, commands, onQuestion } = options;
  const offered = new Set<OpenQuestion>();
  const sending = new Set<() => void>();
  let isClosed = false;

  async function offer({ answer, callId, ...question }: OpenQuestion): Promise<void> {
    try {
      if (onQuestion) answer([...(await onQuestion(question))]);
      else if (callId === undefined) answer([]);
    } catch (error) {
      loop.emit({ type: "notice", level: "error", text: `onQuestion failed: ${causesOf(error)}` });
      answer([]);
    }
  }

  function offerQuestions(): void {
    const { questions } = loop.requests;
    for (const question of offered) if (!questions.includes(question)) offered.delete(question);
    const question = questions.find((open) => !offered.has(open));
    if (!question) return;
    offered.add(question);
    void offer(question);
  }

  async function close(): Promise<void> {
    isClosed = true;
    try {
      await loop.close();
    } finally {
      // An agent that ignores its signal never ends its turn.
      for (const release of sending) release();
    }
  }

  const loop: TurnLoop = new TurnLoop(agent, {
    approve,
    allowed,
    record,
    resume,
    commands,
    isAttended: true,
    holdsQueue: false,
    onChange: offerQuestions,
    // Whoever calls `close` later hears of a failure.
    onQuit: () => void close().catch(() => {}),
  });
  // A conversation that could not open must not keep its recording from the next.
  loop.opened.catch(() => loop.close()).catch(() => {});

  return {
    get state() {
      return loop.state;
    },
    ready: loop.opened,
    async send(text) {
      if (isClosed) throw new Error("The conversation is closed.");
      const closed = Promise.withResolvers<void>();
      sending.add(closed.resolve);
      await Promise.race([loop.send(text), closed.promise]);
      sending.delete(closed.resolve);
      await loop.opened;
    },
    cancel: () => loop.cancel(),
    answer(callId, optionId, reason) {
      const question = loop.requests.questions.find((open) => open.callId === callId);
      const ids = loop.state.call(callId)?.permission?.options?.map(({ id }) => id) ?? [];
      if (question) question.answer([optionId]);
      else if (loop.requests.awaits(callId) && !ids.includes(optionId))
        throw new TypeError(
          `There is no option "${oneLine(String(optionId))}". Use one of: ${ids.join(", ")}.`,
        );
      else loop.requests.answer(callId, optionId, reason);
    },
    subscribe: (listener) => loop.subscribe(listener),
    close,
  };
}
