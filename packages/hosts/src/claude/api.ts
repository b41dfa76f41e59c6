// The part of Claude Code's interface for mods that we use.

/** Plain data, which Claude Code checks and then draws. */
export type Element = object;

export type ElementType = (props: Record<string, unknown>) => Element;

export type Elements = { Box: ElementType; Text: ElementType };

/** A call as a row is told of it. `output` is the tool's structured result, or the text of its error. */
export type ToolRow = {
  tool_use_id: string;
  tool: string;
  input: unknown;
  isRunning: boolean;
  isErrored: boolean;
  isInterrupted: boolean;
  output?: unknown;
};

/** What a message says of the background job that has ended. */
export type JobNotice = { id?: string; toolUseId?: string; status?: string };

type ComponentProps = {
  ToolUse: ToolRow & { isExpanded?: boolean };
  ToolGroup: { calls: readonly ToolRow[]; isExpanded: boolean };
  ToolResult: { tool_use_id: string };
  Ask: { tool_use_id: string };
  AskUserQuestion: object;
  UserMessage: { text: string; task?: JobNotice };
};

export type RenderEvent<Component extends keyof ComponentProps> = {
  props: ComponentProps[Component];
  /** For a row or a dialog, the id of its call. */
  requestId: string;
  viewport?: { columns: number };
};

export type Engine = {
  config: { list(): Promise<{ key: string; value: unknown }[]> };
  env: { get(name: string): Promise<string | undefined> };
  session: { cwd(): Promise<string> };
  ui: {
    resolve(event: object): Elements & { Client: ElementType };
    invalidate(event: "ui.render"): void;
  };
};

type Hook<Event> = ($: Engine, event: Event, next: (event: Event) => unknown) => unknown;

export type On = {
  <Component extends keyof ComponentProps>(
    event: "ui.render",
    matcher: { component: Component; surface: "terminal" },
    hook: Hook<RenderEvent<Component>>,
  ): void;
  (
    event: "classic.PostToolUse" | "classic.PostToolUseFailure",
    hook: Hook<{ tool_use_id: string; duration_ms?: number }>,
  ): void;
  (event: "ui.fault", hook: Hook<{ element: string }>): void;
};

/** What a Client module draws on. Only such a module can keep a timer. */
export type Surface<State> = {
  elements: Elements;
  state: State | undefined;
  setState(state: State): void;
  isMotionReduced: boolean;
  every(milliseconds: number, tick: () => void): () => void;
};
