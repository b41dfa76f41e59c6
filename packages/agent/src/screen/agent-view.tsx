import { basename } from "node:path";
import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import type { Accessor } from "solid-js";
import {
  createComputed,
  createEffect,
  createMemo,
  createSignal,
  mergeProps,
  on,
  onCleanup,
  Show,
  untrack,
} from "solid-js";
import type { Agent, SlashCommand } from "#model";
import { asText } from "#model";
import { oneLine } from "#model/internal";
import type { Registry, Session, TranscriptControls } from "#ui";
import { Composer, createSession, InlineTranscript, QuestionPrompt, StatusLine } from "#ui";
import type { Glyphs, Hint, Keymap, MessageBox, Row, ShowingProps } from "#ui/internal";
import {
  createAttention,
  cutRow,
  HintBar,
  keysLabel,
  muted,
  Rows,
  SessionScreen,
  useKeymap,
  useKeys,
  useLook,
  useNow,
} from "#ui/internal";
import type { LoopOptions } from "../conversation/conversation";
import { Conversation } from "../conversation/conversation";
import type { Store } from "../conversation/log";
import type { PolicyOptions } from "../conversation/policy";
import type { OpenQuestion } from "../conversation/requests";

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

/** A turn that takes longer than this, in milliseconds, may have lost the user's attention. */
const LONG_TURN = 10_000;
const SHOWN_QUEUE = 3;

/** Starts the turn loop. Both results are reactive, and a command's `clear` or `resume` gives another session. */
export function connectAgent(
  agent: Agent,
  first: Session,
  options: Omit<LoopOptions, "isAttended" | "createStore" | "onChange">,
): { conversation: Accessor<Conversation>; session: Accessor<Session> } {
  const [track, onChange] = createSignal(undefined, { equals: false });
  let newest: Session | undefined;
  function createStore(): Store {
    const session = newest ? createSession() : first;
    newest = session;
    return { state: untrack(() => session.state), dispatch: session.dispatch };
  }
  const conversation = new Conversation(agent, {
    ...options,
    createStore,
    onChange,
    isAttended: true,
  });
  return {
    conversation() {
      track();
      return conversation;
    },
    session() {
      track();
      return newest ?? first;
    },
  };
}

function queueRows(
  { queue, isHeld }: Conversation,
  keymap: Keymap,
  width: number,
  glyphs: Glyphs,
): Row[] {
  if (queue.length === 0) return [];
  const rows = queue
    .slice(-SHOWN_QUEUE)
    .map(
      (text): Row => [
        muted(`${glyphs.prompt} `),
        { text: oneLine(text.slice(0, 1000)), italic: true },
      ],
    );
  const edit = `${keysLabel(keymap, ["composer.earlier"])} edits or withdraws`;
  const note = `${queue.length} ${isHeld ? `held: ${keysLabel(keymap, ["composer.send"])} sends,` : "queued:"} ${edit}`;
  return [...rows, [muted(`  ${note}`)]].map((row) => cutRow(row, width, glyphs.ellipsis));
}

/** The screen of a conversation that has been started. */
export function ConversationView(
  props: Omit<AgentViewProps, "agent"> & {
    session: Session;
    conversation: Accessor<Conversation>;
    onWritten?: () => void;
  },
): JSX.Element {
  const { session, conversation } = props;
  const renderer = useRenderer();
  const look = useLook();
  const keymap = useKeymap();
  const now = useNow();
  const [box, setBox] = createSignal<MessageBox>();
  const [isTyping, setTyping] = createSignal(true);
  let controls: TranscriptControls | undefined;
  if (props.contextSize) session.dispatch({ type: "context", size: props.contextSize });
  const title = (): string =>
    props.title ?? untrack(() => session.state.title) ?? basename(process.cwd());
  const phase = createMemo(() => conversation().phase);
  const question = createMemo(() => conversation().requests.questions[0]);
  const isWaiting = createMemo(() => conversation().requests.isWaiting);
  const isInTurn = createMemo(() => phase() === "working" || phase() === "cancelling");
  const turn = createMemo(() => conversation().turns);
  const since = createMemo(on(turn, now));
  const callUser = createAttention(title);
  const tell = (message: string): unknown =>
    (props.attention ?? true) && untrack(() => callUser(message));
  createComputed(
    on(isWaiting, (waits) => waits && !renderer.currentFocusedEditor && setTyping(true)),
  );
  createEffect(on(isWaiting, (waits) => waits && tell("Waiting for you")));
  createEffect(
    on(
      isInTurn,
      (works, worked) =>
        worked &&
        !works &&
        now() - since() >= LONG_TURN &&
        tell(conversation().failedMessage ? "The turn failed" : "Done"),
    ),
  );

  const builtIn: SlashCommand[] = [
    { name: "quit", description: "leave", run: () => props.onQuit?.() },
  ];
  const commands = createMemo(() => [
    ...conversation().commands,
    ...builtIn.filter(({ name }) => !conversation().commands.some((other) => other.name === name)),
  ]);
  function send(text: string): void {
    controls?.follow();
    if (text.trim() === "/quit" && commands().includes(builtIn[0] as SlashCommand))
      props.onQuit?.();
    else void conversation().send(text);
  }
  const answer = (callId: string, optionId: string, message?: string): void =>
    conversation().requests.answer(callId, optionId, message);
  const prompts = untrack(() => session.state.entries).flatMap((entry) =>
    entry.kind === "text" && entry.role === "user" ? entry.text : [],
  );

  /** Mounted after the screen's own keys, so that an Esc which closes a pane or a list does not also cancel the turn. */
  function Keys(): JSX.Element {
    useKeys(
      {
        "agent.browse": () => !props.inline && void setTyping(!isTyping()),
        "agent.cancel": () =>
          isInTurn() ? conversation().cancel() : Boolean(question()) && question()?.answer([]),
        "agent.retry": () => conversation().retry(),
        "agent.quit": () => isTyping() && box()?.plainText === "" && props.onQuit?.(),
      },
      () => isTyping() || !renderer.currentFocusedEditor,
    );
    return undefined;
  }

  const hints = createMemo((): Hint[] => [
    ...(isInTurn()
      ? [["agent.cancel", phase() === "cancelling" ? "stop the agent" : "cancel the turn"] as const]
      : []),
    ...(conversation().failedMessage !== undefined ? [["agent.retry", "retry"] as const] : []),
    ...(isTyping()
      ? ([
          ["composer.send", "send"],
          ["composer.newLine", "new line"],
          ...(props.inline ? [] : [["agent.browse", "browse"] as const]),
          ["screen.interrupt", "quit"],
        ] as const)
      : [["agent.browse", "type"] as const]),
  ]);

  const Footer = (): JSX.Element => (
    <>
      <Show when={question()} keyed>
        {(asked: OpenQuestion) => (
          <box flexShrink={0} paddingX={1} paddingBottom={1}>
            <QuestionPrompt {...asked} messageBox={box()} onAnswer={asked.answer} />
          </box>
        )}
      </Show>
      <box flexShrink={0} paddingX={1}>
        <Rows rows={(width) => queueRows(conversation(), keymap(), width, look.glyphs)} />
      </box>
      <StatusLine
        session={session}
        phase={isWaiting() && phase() !== "cancelling" ? "waiting" : phase()}
        since={isInTurn() ? since() : undefined}
        thinking={props.thinking}
      />
      <Composer
        focused={isTyping()}
        commands={commands()}
        history={prompts}
        onRecall={() => conversation().withdraw()}
        onSubmit={send}
        onReady={setBox}
      />
      <Keys />
    </>
  );

  const shared = mergeProps(props, {
    onPermission: answer,
    // The status line shows the thinking, of which there is only one.
    thinking: false as const,
    get messageBox() {
      return box();
    },
  });
  return untrack(() => props.inline) ? (
    <InlineTranscript {...shared} confirm idle={!isInTurn()} onDone={props.onWritten}>
      <box marginTop={1} flexShrink={0}>
        <Footer />
        <HintBar hints={hints()} />
      </box>
    </InlineTranscript>
  ) : (
    <SessionScreen
      {...shared}
      name={title()}
      hints={hints()}
      helpGroups={["composer", "agent"]}
      isTyping={isTyping()}
      idle={!isInTurn()}
      onControls={(ready) => {
        controls = ready;
      }}
      onQuit={() => props.onQuit?.()}
    >
      <Footer />
    </SessionScreen>
  );
}

/** An agent's whole screen: the transcript, its requests, the status line and the message box. `agent` is read once. */
export function AgentView(props: AgentViewProps): JSX.Element {
  const { conversation, session } = connectAgent(props.agent, props.session ?? createSession(), {
    commands: props.commands,
    approve: props.approve,
    allowed: props.allowed,
    onQuit: () => props.onQuit?.(),
  });
  const report = (error: unknown): void =>
    untrack(conversation).emit({ type: "notice", level: "error", text: asText(error) });
  untrack(conversation).opened.catch(report);
  void untrack(conversation).send(props.prompt ?? "");
  onCleanup(() => untrack(conversation).close().catch(report));
  return (
    <Show when={session()} keyed>
      {(shown: Session) => (
        <ConversationView {...props} session={shown} conversation={conversation} />
      )}
    </Show>
  );
}
