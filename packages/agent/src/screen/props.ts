import type { Agent, SessionState, SlashCommand } from "#model";
import type { Registry, Session } from "#ui";
import type { ShowingProps } from "#ui/internal";
import type { PolicyOptions } from "../conversation/policy";

export type AgentViewProps = ShowingProps &
  PolicyOptions & {
    agent: Agent;
    /** Default: the session's own title, or the name of the current folder. */
    title?: string;
    /** Writes finished calls to the terminal's scrollback, in place of taking the whole screen. Default: false. */
    inline?: boolean;
    /** The first message. */
    prompt?: string;
    /** Slash commands, beside the agent's own. */
    commands?: readonly SlashCommand[];
    /** Markdown, shown before the first message. It is not recorded. */
    banner?: string;
    /** Gives texts for the status line. It is asked again after each event and each command. */
    status?: (state: SessionState) => readonly (string | false | undefined)[] | string | undefined;
    /** Rings, notifies and retitles an unfocused terminal when the agent waits or ends a long turn. Default: true. */
    attention?: boolean;
    /** How many tokens the model's context holds, where the agent does not say. The status line then shows the share in use. */
    contextSize?: number;
    /** Default: a new one. */
    session?: Session;
    /** Default: `ToolRegistry`. */
    registry?: Registry;
    /** Called when the user asks to quit. */
    onQuit?: () => void;
  };
