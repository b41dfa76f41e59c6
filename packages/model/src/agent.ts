import type { PermissionOption, SessionEvent } from "./events";
import type { Fields } from "./state";

/** Asks whether a call may run. */
export type Approval = {
  /** The call that was yielded before. Default: a new one, of `tool` and `input`. */
  id?: string;
  tool?: string;
  input?: Fields;
  /** What the agent says it asks for. */
  title?: string;
  /** Default: allow once, or reject. */
  options?: readonly PermissionOption[];
  /** Withdraws the request. */
  signal?: AbortSignal;
};

export type ApprovalAnswer = {
  approved: boolean;
  /** The id of the option that was picked, or `cancelled`. */
  option: string;
  /** The call's id. */
  id: string;
  /** What the user typed in refusing. An agent that does not read this gets it as the next message. */
  readonly reason?: string;
};

export type Question = {
  question: string;
  /** Default: none, which asks for free text. The user may always answer in their own words. */
  options?: readonly (string | { label: string; description?: string })[];
  /** Lets the user pick several. Default: false. */
  multiple?: boolean;
};

export type Ask = {
  (approval: Approval): Promise<ApprovalAnswer>;
  /** Gives the labels that were picked, or the text that was typed. It is empty where the user gave no answer. */
  (question: Question & { id?: string; signal?: AbortSignal }): Promise<string[]>;
};

export type TurnContext = {
  /** Aborts when the user cancels the turn or quits. */
  signal: AbortSignal;
  ask: Ask;
  /** The data of every `history` event so far, those of a resumed session included. */
  history: readonly unknown[];
};

/** A `/name` in the message box. With no `run`, the message goes to the agent as it was typed. */
export type SlashCommand = {
  name: string;
  description?: string;
  /** Gets what follows the name. A text that it returns is sent as the user's message. */
  run?(
    argument: string,
    context: Pick<AgentLink, "ask" | "emit">,
    // biome-ignore lint/suspicious/noConfusingVoidType: most commands return nothing.
  ): string | void | Promise<string | void>;
};

/** What an agent that lives between turns is given. Its `signal` aborts when the user quits. */
export type AgentLink = TurnContext & {
  emit(event: SessionEvent): void;
  setCommands(commands: readonly SlashCommand[]): void;
  /** False where there is nobody to ask. */
  isAttended: boolean;
};

/** A function that yields the events of one turn. A bare string is more of its reply. */
export type Agent = ((
  message: string,
  context: TurnContext,
) => AsyncIterable<SessionEvent | string>) & {
  /** Called once, before the first turn. If it fails, so does the whole run. */
  open?(link: AgentLink): void | Promise<void>;
  /** Called when a cancelled turn does not end, and the user insists. A later turn must still work. */
  stop?(): void | Promise<void>;
  /** Called once, at the end. It may throw to say that the agent was left broken. */
  close?(): void | Promise<void>;
};
