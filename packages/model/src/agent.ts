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
  /** With no `options`, also offers to allow this tool until the user quits. Default: only with an `allowed` file. */
  always?: boolean;
  /** For an agent that cannot be given a reason within a turn: a refusal that has one ends the turn. Default: false. */
  endsTurnForReason?: boolean;
  /** For a call that does not start as soon as it is allowed: it stays pending until the agent says. Default: false. */
  startsLater?: boolean;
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
  /** Masks what is typed, and keeps it out of the transcript and the recording. Default: false. */
  secret?: boolean;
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
  /** Changes when the user clears the conversation or resumes another. What an agent keeps itself is then out of date. */
  thread?: number;
};

/** What a slash command can do. */
export type CommandContext = Pick<AgentLink, "ask" | "emit"> & {
  /** All that is offered after `/`. */
  commands: readonly SlashCommand[];
  /** Empties the screen and the agent's history. A recording loses nothing, and resumes from after it. */
  clear(): Promise<void>;
  /** Goes on from a recording, in place of this conversation. */
  resume(file: string): Promise<void>;
  quit(): void;
  /** Lends the terminal to a function, until that has ended. */
  suspend<Result>(action: () => Result | Promise<Result>): Promise<Result>;
};

/** A `/name` in the message box. With no `run`, the message goes to the agent as it was typed. */
export type SlashCommand = {
  name: string;
  description?: string;
  /** Gets what follows the name. A text that it returns is sent as the user's message. */
  run?(
    argument: string,
    context: CommandContext,
    // biome-ignore lint/suspicious/noConfusingVoidType: most commands return nothing.
  ): string | void | Promise<string | void>;
};

/** What an agent that lives between turns is given. Its `signal` aborts when the user quits. */
export type AgentLink = TurnContext & {
  emit(event: SessionEvent): void;
  setCommands(commands: readonly SlashCommand[]): void;
  /** Shows work that the agent has begun by itself as a turn, which the user can cancel. */
  beginTurn(turn: (context: TurnContext) => AsyncIterable<SessionEvent | string>): void;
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
  /** Called between turns, when the user has cleared the conversation or resumed another, with the history to go on from. */
  reset?(history: readonly unknown[]): void | Promise<void>;
  /** Called when the user asks for the agent's next mode. Says whether it has any. */
  nextMode?(): boolean;
  /** Called once, at the end. It may throw to say that the agent was left broken. */
  close?(): void | Promise<void>;
};
