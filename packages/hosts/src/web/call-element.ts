import type { ToolState } from "#model";
import type { CallInput, ViewOptions } from "#render";
import type { LaidOutCall } from "#render/internal";
import { layOutCall, onChange } from "#render/internal";
import { plainText } from "../plain";
import type { Picture } from "./rows-element";
import { RowsElement } from "./rows-element";

/** `<toolglow-call>`: one call. It draws nothing until it has a `tool` and a `state`. */
export class ToolglowCall extends RowsElement {
  static override observedAttributes = [...RowsElement.observedAttributes, "tool", "name"];

  declare tool: string | undefined;
  /** To change the call, set a new state. */
  declare state: ToolState | undefined;
  /** The agent's own name for the tool. */
  declare name: string | undefined;
  declare permission: CallInput["permission"];
  declare progress: CallInput["progress"];
  declare calls: CallInput["calls"];

  #call?: LaidOutCall;
  #theme: ViewOptions["theme"];
  /** The state whose landing is played again, and how far the clock is put back for that. */
  #replay?: { state: ToolState; lag: number };
  #unsubscribe?: () => void;

  constructor() {
    super(["tool", "state", "name", "permission", "progress", "calls"]);
  }

  /** Plays the landing of a finished call again. A call with no `time` has none. */
  replay(): void {
    const { state } = this;
    if (state?.status !== "completed" && state?.status !== "error") return;
    if (!state.time) return;
    this.#replay = { state, lag: Date.now() - state.time.end };
    this.invalidate();
  }

  protected refresh(settings: ViewOptions, width: number): void {
    this.#unsubscribe ??= onChange(() => this.invalidate());
    if (this.#replay?.state !== this.state) this.#replay = undefined;
    const { tool, state, name, permission, progress, calls } = this;
    const call = tool && state ? { tool, state, name, permission, progress, calls } : undefined;
    this.#call = call && layOutCall(call, { ...settings, width });
    this.#theme = settings.theme;
    this.plain.textContent = call ? plainText(call, settings) : "";
  }

  protected picture(_width: number, now: number): Picture {
    const lag = this.#replay?.lag ?? 0;
    const { rows = [], next } = this.#call?.frame(now - lag) ?? {};
    return { rows, next: next === undefined ? undefined : next + lag, theme: this.#theme };
  }

  protected release(): void {
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
  }
}
