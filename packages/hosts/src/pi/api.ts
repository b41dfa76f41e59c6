// The part of pi's interface for extensions that we use.

export type Component = { render(width: number): string[]; invalidate(): void };

export type PiTheme = { appearance: "light" | "dark" };

export type ToolResult = { content: unknown; details?: unknown };

/** What pi knows of one call, each time that it asks for its row. */
export type RenderContext<State = object> = {
  args: unknown;
  toolCallId: string;
  cwd: string;
  /** False in a resumed session, also for a call that ran. */
  executionStarted: boolean;
  isPartial: boolean;
  isError: boolean;
  /** Missing where the tool never ran. */
  durationMs?: number;
  expanded: boolean;
  outputPad?: number;
  /** Kept for the call, and shared with the tool's own renderers. */
  state: State;
  lastComponent?: Component;
  invalidate(): void;
};

export type ToolRenderers<State = object> = {
  renderShell?: "default" | "self";
  renderCall?(args: unknown, theme: PiTheme, context: RenderContext<State>): Component;
  renderResult?(
    result: ToolResult,
    options: unknown,
    theme: PiTheme,
    context: RenderContext<State>,
  ): Component;
};

export type Pi = {
  on(event: "agent_start" | "agent_end", handler: () => void): void;
  registerToolRenderer(
    resolver: (tool: string, next: () => ToolRenderers | undefined) => ToolRenderers | undefined,
  ): void;
};
