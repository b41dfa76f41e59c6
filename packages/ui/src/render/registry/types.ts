import type { Fields, Outcome, PermissionRequest, Progress, ToolState } from "#model";
import type { Block } from "../blocks/types";
import type { ToolLanding } from "../motion/landings";
import type { ToolMotion } from "../motion/signatures";
import type { Icons } from "../theme/glyphs";
import type { Color } from "../theme/palette";

/** The values that a Standard Schema (Zod, Valibot, ArkType) describes, or else the type itself. */
type Described<Schema> = Schema extends {
  "~standard": { types?: { output: infer Value } | undefined };
}
  ? Value
  : Schema;

/** A tool's input, from a renderer, a schema, an object with a schema, or a plain `{ input, metadata }` type. */
export type InputOf<Tool> = Tool extends { "~standard": object }
  ? Described<Tool>
  : Tool extends { render: unknown; shape?: infer Shape }
    ? InputOf<NonNullable<Shape>>
    : // An AI SDK tool's schema is a union of many kinds, but its callback takes the input as it is.
      Tool extends { inputSchema: unknown; onInputAvailable?: (options: infer Options) => unknown }
      ? Options extends { input: infer Input }
        ? Input
        : Described<Tool["inputSchema"]>
      : Tool extends { input: infer Input } | { parameters: infer Input }
        ? Described<Input>
        : Fields;

export type MetadataOf<Tool> = Tool extends { render: unknown; shape?: infer Shape }
  ? MetadataOf<NonNullable<Shape>>
  : Tool extends { metadata: infer Metadata }
    ? Described<Metadata>
    : Fields;

/** What a tool returns, from a renderer, a plain `{ result }` type, or a tool's own `execute`. */
export type ResultOf<Tool> = Tool extends { render: unknown; shape?: infer Shape }
  ? ResultOf<NonNullable<Shape>>
  : "result" extends keyof Tool
    ? Described<Tool["result" & keyof Tool]>
    : Tool extends { execute?: (...parameters: never[]) => infer Returned }
      ? Settled<Returned>
      : unknown;

/** The value that a function comes to, whether it returns, resolves or yields it. */
type Settled<Returned> = Returned extends AsyncIterable<infer Value> ? Value : Awaited<Returned>;

export type StateOf<Tool> = ToolState<
  Partial<InputOf<Tool>>,
  Partial<MetadataOf<Tool>>,
  ResultOf<Tool>
>;

/** A state in which `metadata` and `output` are there whatever the status. */
export type FilledState<Tool = unknown> = StateOf<Tool> & {
  metadata: Partial<MetadataOf<Tool>>;
  output: string;
};

/** A request for approval. With `onAnswer`, `ToolCall` draws a prompt for it. */
export type ToolPermission = PermissionRequest & {
  onAnswer?: (optionId: string, message?: string) => void;
};

/** What a renderer gets. Every prop is reactive, so read it where it is used. */
export type ToolProps<Tool = unknown> = {
  tool: string;
  /** As the source sent it, escape codes and all. Give `state.output` to `Output` to keep its colours. */
  state: StateOf<Tool> & {
    time?: { start: number; end?: number };
    title?: string;
    output?: string;
    error?: string;
  };
  /** Partial, as it streams in. Like `metadata` and `output`, it is free of control sequences. */
  input: Partial<InputOf<Tool>>;
  metadata: Partial<MetadataOf<Tool>>;
  output?: string;
  /** How the call stands or went. Unlike `state.status`, it tells a denial or an unknown result from the rest. */
  outcome?: Outcome;
  /** Set while the call waits for approval. */
  permission?: ToolPermission;
  progress?: Progress;
  /** True once the reader has opened the call, and false once they have closed it. */
  open?: boolean;
  /** True for a tool's newest call while the session is at work. */
  current?: boolean;
};

/** What a body may depend on, beside the call's state. */
export type BlockContext = Pick<ToolProps, "open" | "progress" | "current"> & {
  /** For a todo list in a session: the list that it replaced, and whether a later one has replaced it. */
  previous?: ToolState;
  superseded?: boolean;
};

export type ToolExample<Tool = unknown> = {
  input?: Partial<InputOf<Tool>>;
  metadata?: Partial<MetadataOf<Tool>>;
  output?: string;
  result?: ResultOf<Tool>;
  error?: string;
};

/** What tells one tool from another in a header. */
export type ToolLook = {
  /** Default: the tool's name. Labels of up to six characters keep subjects in one column. */
  label?: string;
  /** Default: the theme's info colour. */
  color?: Color;
  /** They morph while the call is open, 400 ms each. */
  icons?: Icons;
  /** How the call moves while it runs: a name, or a function of time and cell. Default: `breathe`. */
  motion?: ToolMotion;
  /** How the call lands: a name, or a function of progress and cell. Default: the one that goes with `motion`. */
  landing?: ToolLanding;
  /** A preset that replaces the icons while the call runs. An entry in `TOOL_SPINNER_MAP` does the same. */
  spinner?: string;
};

/** A tool's look, as data. `Element` is what a Solid component returns, which only `toolglow` itself names. */
export type ToolAnimation<Tool = unknown, Element = unknown> = ToolLook & {
  /** The tool's name, or a pattern with `*`. */
  name: string;
  /** Another look for some calls. */
  look?(input: Partial<InputOf<Tool>>, tool: string): ToolLook | undefined;
  /** What the call works on. Default: its most telling argument. */
  subject?(
    input: Partial<InputOf<Tool>>,
    metadata: Partial<MetadataOf<Tool>>,
    tool: string,
  ): string | undefined;
  /** Where a long subject is cut. Default: `end`. Use `middle` for a path. */
  cut?: "end" | "middle";
  /** What a completed call did. Default: the size of its diff or its output. */
  summary?(state: FilledState<Tool>, progress?: Progress): string | undefined;
  /** How far a pending or running call has come. */
  activity?(state: FilledState<Tool>, progress?: Progress): string | undefined;
  /** The change that the call makes, as a unified diff. Default: `metadata.diff`. */
  diff?(state: FilledState<Tool>): string | undefined;
  /** The body, as data that every output can draw. Default: the diff, or else the arguments and the result. */
  blocks?(state: FilledState<Tool>, context: BlockContext): readonly (Block | false | undefined)[];
  /** The body as a Solid component, in place of `blocks`. */
  body?(props: ToolProps<Tool>): Element;
  /** Whether the body starts open. Default: from running on, where there is a body, a diff, a table or a picture. A failure always does. */
  open?: boolean | ((state: FilledState<Tool>) => boolean);
  /** Text that `--plain` prints under a completed call. Default: the body, where it starts open. */
  plain?(state: FilledState<Tool>): string | undefined;
  /** Lets a transcript fold four or more completed calls in a row into one line. Default: false. */
  fold?: boolean;
  /** A sample call, for `toolglow dev`, the gallery and `checkRenderer`. */
  example?: ToolExample<Tool>;
};

/** What a registry holds for a tool: a definition, or a hand-written `render`. */
export type ToolRenderer<Tool = unknown, Element = unknown> = {
  /** The tool's name, or a pattern with `*`. */
  name: string;
  /** A block has a bar down its side. Default: `inline`. */
  container?: "inline" | "block";
  /** A Solid component: it runs once and may call hooks. */
  render(props: ToolProps<Tool>): Element;
  /** A sample call, for `toolglow dev`, the gallery and `checkRenderer`. */
  example?: ToolExample<Tool>;
  /** Set by `defineToolAnimation`. Beside a hand-written `render`, it describes the call in plain text and in search. */
  animation?: ToolAnimation<Tool, Element>;
  /** Set by `defineToolAnimation`, to tell after a spread whether `animation` or `render` was replaced. */
  defined?: object;
  /** Never set. It carries the type, for `register<typeof BashTool>`. */
  shape?: Tool;
};

/** What `defineToolAnimation` makes. Its components fit the JSX of any program. */
export type Definition<Tool = unknown> = ToolRenderer<Tool, never>;

/** Renderers by the names of their tools. */
export interface Registry<Element = unknown> {
  /** Adds a renderer, and returns a function that takes it out again. A later one wins, and shows at once. */
  register<Tool = unknown>(renderer: ToolRenderer<Tool>): () => void;
  /** The renderer for a call that goes by any of these names. */
  find(...names: readonly string[]): ToolRenderer<unknown, Element> | undefined;
  render(name: string): ((props: ToolProps) => Element) | undefined;
  container(name: string): "inline" | "block" | undefined;
  /** The registered names and patterns. */
  names(): string[];
}
