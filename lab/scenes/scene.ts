import type { Step } from "../model/replies";

export type AgentName = "codex" | "claude" | "gemini" | "opencode";

export type Way = "piped" | "saved" | "hosted";

/** The word that `--plain` starts a call with. `absent` is for a source that leaves the call out altogether. */
type Word =
  "completed" | "ended" | "started" | "failed" | "denied" | "cancelled" | "unfinished" | "absent";

/** How a call really went. A way is named only where its source cannot tell. */
export type Truth = {
  /** Finds the call's line. */
  call: RegExp;
  is: Word;
  /** Text that has to stand on that line or under it. */
  shows?: string;
} & Partial<Record<Way, Word>>;

export type Scene = {
  agent: AgentName;
  steps: Step[];
  truths: Truth[];
  /** Text that has to stand somewhere, such as a failed turn's cause. */
  says?: string;
  /** The agent has its default permissions, and may do only this. Default: it may do anything. */
  rules?: { allow: string[]; deny: string[] };
  model?: string;
  isInterrupted?: boolean;
};

export const INTERRUPT_FILE = "interrupt-me";

export const SLOW = `touch ${INTERRUPT_FILE}; sleep 25`;

export const call = (name: string, input: unknown, namespace?: string): Step => ({
  calls: [{ name, input, namespace }],
});

/** Agents retry a refused request several times. */
export const REFUSALS: Step[] = Array.from({ length: 12 }, () => ({ status: 400 }));
