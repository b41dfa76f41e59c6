import type { Approval, ApprovalAnswer, Ask, Question, SessionEvent, SessionState } from "#model";
import {
  asId,
  DEFAULT_OPTIONS,
  isFields,
  isFinished,
  NO_OPTION,
  rejectionAmong,
} from "#model/internal";
import type { TurnIds } from "./ids";

type Parts = {
  state: SessionState;
  ids: TurnIds;
  isAttended: boolean;
  dispatch(event: SessionEvent): void;
  onChange(): void;
};

export type OpenQuestion = Question & { answer(answers: string[]): void };

const UNATTENDED =
  "Rejected a permission request: there is no interactive screen to approve it on.";

/** What an agent has asked the user, and not yet had an answer to. */
export class Requests {
  /** The oldest is the one on screen. */
  readonly questions: OpenQuestion[] = [];
  /** What the user typed in refusing, until the agent has read it. */
  readonly unread = new Set<{ text: string }>();
  /** Calls that were refused, and that the agent has said no more of. */
  readonly refused = new Set<string>();
  #approvals = new Map<string, (option: string, message?: string) => void>();

  constructor(private readonly parts: Parts) {}

  get isWaiting(): boolean {
    return this.questions.length > 0 || this.#approvals.size > 0;
  }

  awaits(id: string): boolean {
    return this.#approvals.has(id);
  }

  /** An `ask` whose requests are withdrawn when `signal` aborts. */
  askUntil(signal: AbortSignal): Ask {
    return ((request: Approval | (Question & Approval)) => {
      if (!isFields(request))
        throw new TypeError(
          "ask takes an approval, such as { id }, or a question, such as { question }.",
        );
      const until = request.signal ? AbortSignal.any([signal, request.signal]) : signal;
      return "question" in request
        ? this.#question(request, until)
        : this.#approval(request, until);
    }) as Ask;
  }

  answer(callId: string, option: string, message?: string): void {
    this.#approvals.get(callId)?.(option, message);
  }

  /** Resolves to what `offer` is answered with, or to `fallback` once nobody is left to answer. */
  #wait<Answer>(
    signal: AbortSignal,
    fallback: Answer,
    offer: (answer: (given: Answer) => void) => () => void,
  ): Promise<Answer> {
    if (signal.aborted || !this.parts.isAttended) return Promise.resolve(fallback);
    return new Promise((resolve) => {
      const giveUp = (): void => settle(fallback);
      const settle = (given: Answer): void => {
        signal.removeEventListener("abort", giveUp);
        withdraw();
        this.parts.onChange();
        resolve(given);
      };
      const withdraw = offer(settle);
      signal.addEventListener("abort", giveUp);
      this.parts.onChange();
    });
  }

  async #question(request: Question & { id?: string }, signal: AbortSignal): Promise<string[]> {
    const { dispatch, ids } = this.parts;
    const { question, options, multiple } = request;
    // A question that belongs to no call gets one, so that it and its answer stay in the transcript.
    const id = request.id === undefined ? ids.fresh("question") : undefined;
    if (id)
      dispatch({
        type: "tool",
        id,
        tool: "ask",
        status: "pending",
        input: { questions: [{ question, options }] },
        metadata: { synthetic: true },
      });
    const answers = await this.#wait<string[]>(signal, [], (answer) => {
      const open = { question, options, multiple, answer };
      this.questions.push(open);
      return () =>
        this.questions.includes(open) && this.questions.splice(this.questions.indexOf(open), 1);
    });
    const result =
      answers.length > 0
        ? ({ status: "completed", metadata: { answers: [answers.join(", ")] } } as const)
        : ({ status: "error", reason: "cancelled" } as const);
    if (id) dispatch({ type: "tool", id, ...result });
    return answers;
  }

  async #approval(request: Approval, signal: AbortSignal): Promise<ApprovalAnswer> {
    const { dispatch, ids, state, isAttended } = this.parts;
    const own = asId(request.id) ?? ids.fresh("request");
    const known = state.call(ids.of(own));
    if (!known || isFinished(known.status) || request.input) {
      const { tool = known?.tool || "request", input, title } = request;
      dispatch(ids.apply({ type: "tool", id: own, tool, status: "pending", input, title }));
    }
    const id = ids.of(own);
    const options = request.options?.length ? [...request.options] : [...DEFAULT_OPTIONS];
    dispatch({ type: "permission", id, title: request.title, options });
    if (!isAttended) dispatch({ type: "notice", level: "warning", text: UNATTENDED });
    const fallback = { option: isAttended || signal.aborted ? NO_OPTION : rejectionAmong(options) };
    const { option, message } = await this.#wait<{ option: string; message?: string }>(
      signal,
      fallback,
      (answer) => {
        this.answer(id, NO_OPTION);
        this.#approvals.set(id, (picked, typed) => answer({ option: picked, message: typed }));
        return () => this.#approvals.delete(id);
      },
    );
    dispatch({ type: "permission", id, answer: option });
    const approved = options.some(
      (offered) => offered.id === option && offered.kind.startsWith("allow"),
    );
    if (!approved && !signal.aborted) this.refused.add(id);
    if (approved) dispatch({ type: "tool", id, status: "running" });
    const note = message === undefined ? undefined : { text: message };
    if (note) this.unread.add(note);
    const read = (): string | undefined => {
      if (note && this.unread.delete(note))
        dispatch({ type: "text", role: "user", text: note.text });
      return message;
    };
    return {
      approved,
      option,
      id: own,
      get reason() {
        return read();
      },
    };
  }
}
