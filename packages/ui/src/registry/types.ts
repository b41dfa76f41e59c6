import type { JSX } from "@opentui/solid";
import type { PermissionRequest } from "../../../model/src/call";
import type { Fields, Progress, ToolState } from "../../../model/src/state";
import type { ToolMotion } from "../motion/curves";
import type { Icons } from "../theme/glyphs";
import type { Color } from "../theme/palette";

/** The values that a Standard Schema (Zod, Valibot, ArkType) describes, or else the type itself. */
type Described<Schema> = Schema extends { "~standard": { types?: { output: infer Value } | undefined } }
  ? Value
  : Schema;

/** A tool's input, from a renderer, a schema, an object with a schema, or a plain `{ input, metadata }` type. */
export type InputOf<Tool> = Tool extends { "~standard": object }
  ? Described<Tool>
  : Tool extends { render: unknown; shape?: infer Shape }
    ? InputOf<NonNullable<Shape>>
    : Tool extends { input: infer Input } | { parameters: infer Input } | { inputSchema: infer Input }
      ? Described<Input>
      : Fields;

export type MetadataOf<Tool> = Tool extends { render: unknown; shape?: infer Shape }
  ? MetadataOf<NonNullable<Shape>>
  : Tool extends { metadata: infer Metadata }
    ? Described<Metadata>
    : Fields;

export type StateOf<Tool> = ToolState<Partial<InputOf<Tool>>, Partial<MetadataOf<Tool>>>;

/** A state in which `metadata` and `output` are there whatever the status. */
export type FilledState<Tool = unknown> = StateOf<Tool> & { metadata: Partial<MetadataOf<Tool>>; output: string };

/** A request for approval. With `onAnswer`, `ToolCall` draws a prompt for it. */
export type ToolPermission = PermissionRequest & { onAnswer?: (optionId: string, message?: string) => void };

/** What a renderer gets. Every prop is reactive, so read it where it is used. */
export type ToolProps<Tool = unknown> = {
  tool: string;
  /** As the source sent it, escape codes and all. Give `state.output` to `Output` to keep its colours. */
  state: StateOf<Tool> & { time?: { start: number; end?: number }; title?: string; output?: string; error?: string };
  /** Partial, as it streams in. Like `metadata` and `output`, it is free of control sequences. */
  input: Partial<InputOf<Tool>>;
  metadata: Partial<MetadataOf<Tool>>;
  output?: string;
  /** Set while the call waits for approval. */
  permission?: ToolPermission;
  progress?: Progress;
  /** True once the reader has opened the call, and false once they have closed it. */
  open?: boolean;
  /** True for a tool's newest call while the session is at work. */
  current?: boolean;
};

export type ToolExample<Tool = unknown> = {
  input?: Partial<InputOf<Tool>>;
  metadata?: Partial<MetadataOf<Tool>>;
  output?: string;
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
  /** How the label moves while the call runs. Default: `breathe`. */
  motion?: ToolMotion;
  /** A preset that replaces the icons while the call runs. An entry in `TOOL_SPINNER_MAP` does the same. */
  spinner?: string;
};

export type ToolAnimation<Tool = unknown> = ToolLook & {
  /** The tool's name, or a pattern with `*`. */
  name: string;
  /** Another look for some calls. */
  look?(input: Partial<InputOf<Tool>>, tool: string): ToolLook | undefined;
  /** What the call works on. Default: its most telling argument. */
  subject?(input: Partial<InputOf<Tool>>, metadata: Partial<MetadataOf<Tool>>, tool: string): string | undefined;
  /** Where a long subject is cut. Default: `end`. Use `middle` for a path. */
  cut?: "end" | "middle";
  /** What a completed call did. Default: the size of its diff or its output. */
  summary?(state: FilledState<Tool>, progress?: Progress): string | undefined;
  /** How far a pending or running call has come. */
  activity?(state: FilledState<Tool>, progress?: Progress): string | undefined;
  /** The change that the call makes, as a unified diff. Default: `metadata.diff`. */
  diff?(state: FilledState<Tool>): string | undefined;
  /** A component, drawn under the header. Default: the diff, or else the arguments and the output. */
  body?(props: ToolProps<Tool>): JSX.Element;
  /** Whether the body starts open. Default: from running on, where there is a `body` or a diff. A failure always does. */
  open?: boolean | ((state: FilledState<Tool>) => boolean);
  /** Text that `--plain` prints under a completed call. Default: the diff, where it starts open. */
  plain?(state: FilledState<Tool>): string | undefined;
  /** Lets a transcript fold four or more completed calls in a row into one line. Default: false. */
  fold?: boolean;
  /** A sample call, for `toolglow dev`, the gallery and `checkRenderer`. */
  example?: ToolExample<Tool>;
};

export type ToolRenderer<Tool = unknown> = {
  /** The tool's name, or a pattern with `*`. */
  name: string;
  /** A block has a bar down its side. Default: `inline`. */
  container?: "inline" | "block";
  /** A Solid component: it runs once and may call hooks. */
  render(props: ToolProps<Tool>): JSX.Element;
  /** A sample call, for `toolglow dev`, the gallery and `checkRenderer`. */
  example?: ToolExample<Tool>;
  /** Set by `defineToolAnimation`. It describes a call where nothing is drawn: in plain text and in search. */
  animation?: ToolAnimation<Tool>;
  /** Never set. It carries the type, for `register<typeof BashTool>`. */
  shape?: Tool;
};
