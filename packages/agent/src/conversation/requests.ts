import type { Approval, ApprovalAnswer, Ask, Call, Question } from "#model";
import { isFinished } from "#model";
import { NO_OPTION, rejectionAmong, WITHDRAWN } from "#model/internal";
import { asId, isFields } from "#text";
import type { Log } from "./log";
import type { Policy, Ruling } from "./policy";
import type { Queue } from "./queue";

type Parts = { log: Log; policy: Policy; queue: Queue; isAttended: boolean; onChange(): void };

/** Who asks: a turn, a command, or an agent between its turns. */
export type Asker = {
  /** Withdraws its requests. */
  signal: AbortSignal;
  /** Only a turn has this. It ends the turn, so that the next message can go to the agent. */
  giveWay?(): void;
};

/** A question that not every answer fits. */
export type CheckedQuestion = Question & {
  /** Says what is wrong with an answer, if anything. The question is then put again, with that under it. */
  check?(answers: string[]): Promise<string | undefined>;
  /** Words of the user's own would not pass the check, so the prompt does not invite them. */
  onlyOptions?: boolean;
};

export type OpenQuestion = Omit<CheckedQuestion, "check"> & {
  /** The call that it belongs to, if any. */
  callId?: string;
  answer(answers: string[]): void;
};

const UNATTENDED =
  "Rejected a permission request: there is no interactive screen to approve it on.";

/** What the transcript has in place of a secret. */
const SECRET = "(secret)";

/** Calls `action` when the signal aborts, or at once if it has. The returned function takes that back. */
function onAbort(signal: AbortSignal, action: () => void): () => void {
  if (signal.aborted) queueMicrotask(action);
  signal.addEventListener("abort", action);
  return () => signal.removeEventListener("abort", action);
}

/** What an agent has asked the user, and not yet had an answer to. */
export class Requests {
  /** The oldest is the one on screen. */
  readonly questions: OpenQuestion[] = [];
  /** Calls that were refused, and that the agent has said no more of. */
  readonly refused = new Set<string>();
  readonly #approvals = new Map<string, (option: string, reason?: string) => void>();

  constructor(private readonly parts: Parts) {}

  get isWaiting(): boolean {
    return this.questions.length > 0 || this.#approvals.size > 0;
  }

  awaits(id: string): boolean {
    return this.#approvals.has(id);
  }

  askFor(asker: Asker): Ask {
    return ((request: Approval | (Question & Approval)) => {
      if (!isFields(request))
        throw new TypeError(
          "ask takes an approval, such as { id }, or a question, such as { question }.",
        );
      const until = AbortSignal.any([asker.signal, request.signal ?? asker.signal]);
      return "question" in request
        ? this.#question(request, asker, until)
        : this.#approval(request, asker, until);
    }) as Ask;
  }

  answer(callId: string, option: string, reason?: string): void {
    this.#approvals.get(callId)?.(option, reason);
  }

  #question(
    request: CheckedQuestion & { id?: string },
    asker: Asker,
    until: AbortSignal,
  ): Promise<string[]> {
    const { log, isAttended, onChange } = this.parts;
    const { question, options, multiple, secret, onlyOptions, check } = request;
    if (until.aborted) return Promise.resolve([]);
    // In a turn, a question that belongs to no call gets one, so that it and its answer stay in the transcript.
    const id = request.id === undefined && asker.giveWay ? log.ids.fresh("question") : undefined;
    const callId = request.id === undefined ? id : log.ids.of(request.id);
    const result = Promise.withResolvers<string[]>();
    const finish = (answers: string[]): void => {
      const metadata = { answers: [secret ? SECRET : answers.join(", ")] };
      if (id && answers.length > 0)
        log.dispatch({ type: "tool", id, status: "completed", metadata });
      else if (id) log.dispatch({ type: "tool", id, status: "error", reason: "cancelled" });
      onChange();
      result.resolve(answers);
    };
    const put = (text: string): OpenQuestion => {
      const answer = (answers: string[]): void => {
        if (!this.questions.includes(open)) return;
        this.questions.splice(this.questions.indexOf(open), 1);
        stopListening();
        if (!check || answers.length === 0) finish(answers);
        else check(answers).then((problem) => judge(answers, problem), result.reject);
      };
      const open = { question: text, options, multiple, secret, onlyOptions, callId, answer };
      const stopListening = onAbort(until, () => answer([]));
      return open;
    };
    const judge = (answers: string[], problem: string | undefined): void => {
      if (until.aborted) finish([]);
      else if (problem === undefined) finish(answers);
      else {
        this.questions.unshift(put(`${question}\n${problem}`));
        onChange();
      }
    };
    const first = put(question);
    this.questions.push(first);
    if (id) {
      const input = { questions: [{ question, options }] };
      const metadata = { synthetic: true };
      log.dispatch({ type: "tool", id, tool: "ask", status: "pending", input, metadata });
    }
    if (isAttended) onChange();
    else first.answer([]);
    return result.promise;
  }

  /** Lists the call that a request is about, unless the agent has. */
  #list(own: string, { tool, input, title }: Approval): Call {
    const { log } = this.parts;
    const known = log.state.call(log.ids.of(own));
    if (!known || isFinished(known.status) || input) {
      const named = tool ?? (known?.tool || "request");
      log.dispatch(
        log.ids.apply({ type: "tool", id: own, tool: named, status: "pending", input, title }),
      );
    }
    return log.state.call(log.ids.of(own)) as Call;
  }

  async #approval(request: Approval, asker: Asker, until: AbortSignal): Promise<ApprovalAnswer> {
    const { log, policy, queue } = this.parts;
    const own = asId(request.id) ?? log.ids.fresh("request");
    const unanswered = { approved: false, option: NO_OPTION, id: own };
    if (asker.signal.aborted) return unanswered;
    const call = this.#list(own, request);
    const consulting = policy.consult(call);
    const verdict = consulting && (await unlessAborted(consulting, until));
    // The conversation was cleared meanwhile.
    if (log.state.call(call.id) !== call) return unanswered;

    const ruling = policy.rule(call, request, verdict);
    const { reason, ...answer } = await this.#decide(call.id, request, ruling, asker, until);
    // Something else may have happened in the very moment after the answer.
    if (asker.signal.aborted) return unanswered;
    if (!reason) return { ...answer, id: own };
    const unread = queue.addReason(reason);
    if (request.endsTurnForReason) asker.giveWay?.();
    this.parts.onChange();
    const read = (): string => {
      if (queue.drop(unread) !== undefined)
        log.dispatch({ type: "text", role: "user", text: reason });
      this.parts.onChange();
      return reason;
    };
    return {
      ...answer,
      id: own,
      get reason() {
        return read();
      },
    };
  }

  /** Shows a request, and resolves once it has an answer from anyone. */
  #decide(
    id: string,
    { title, startsLater }: Approval,
    { options, decided, onPicked }: Ruling,
    asker: Asker,
    until: AbortSignal,
  ): Promise<Omit<ApprovalAnswer, "id">> {
    const { log, isAttended, onChange } = this.parts;
    const result = Promise.withResolvers<Omit<ApprovalAnswer, "id">>();
    let isOpen = true;
    const settle = (option: string, reason?: string): void => {
      if (!isOpen) return;
      isOpen = false;
      this.#approvals.delete(id);
      stopListening();
      const picked = options.find((offered) => offered.id === option);
      const approved = picked?.kind.startsWith("allow") === true;
      const unpicked = until.aborted && !asker.signal.aborted ? WITHDRAWN : NO_OPTION;
      log.dispatch({ type: "permission", id, answer: picked?.id ?? unpicked });
      onPicked?.(option);
      if (approved && !startsLater) log.dispatch({ type: "tool", id, status: "running" });
      if (approved || until.aborted) this.refused.delete(id);
      else this.refused.add(id);
      onChange();
      result.resolve({ approved, option: picked?.id ?? NO_OPTION, reason });
    };
    const stopListening = onAbort(until, () => settle(NO_OPTION));
    const isAsked = isAttended && !decided && !until.aborted;
    this.answer(id, NO_OPTION);
    if (isAsked) this.#approvals.set(id, settle);
    log.dispatch({ type: "permission", id, title, options });
    if (isAsked) onChange();
    else if (until.aborted) settle(NO_OPTION);
    else if (decided) {
      log.dispatch({ type: "tool", id, metadata: { approval: decided.by } });
      settle(decided.option);
    } else {
      log.notify("warning", UNATTENDED);
      settle(rejectionAmong(options));
    }
    return result.promise;
  }
}

function unlessAborted<Value>(
  promise: Promise<Value>,
  signal: AbortSignal,
): Promise<Value | undefined> {
  const aborted = Promise.withResolvers<undefined>();
  const stopListening = onAbort(signal, () => aborted.resolve(undefined));
  return Promise.race([promise, aborted.promise]).finally(stopListening);
}
