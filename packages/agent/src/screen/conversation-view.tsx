import { basename } from "node:path";
import { RendererControlState } from "@opentui/core";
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
  splitProps,
  untrack,
} from "solid-js";
import type { SessionState } from "#model";
import { asText } from "#text";
import type { Session, TranscriptControls } from "#ui";
import { InlineTranscript } from "#ui";
import type { MessageBox } from "#ui/internal";
import {
  createAttention,
  createFact,
  Foot,
  HintBar,
  SessionScreen,
  useKeys,
  useNow,
} from "#ui/internal";
import type { TurnLoop } from "../conversation/conversation";
import type { Connection } from "./connect";
import { hintsFor } from "./hints";
import type { AgentViewProps } from "./props";

type ConversationViewProps = Omit<AgentViewProps, "agent"> & {
  connection: Connection;
  /** Inline: the session has ended, and all of it is in the scrollback. */
  onWritten?: () => void;
};

/** What the user has typed, which outlasts a session that is cleared. */
type Typed = { messages: string[]; draft: string };

/** A turn that takes longer than this, in milliseconds, may have lost the user's attention. */
const LONG_TURN = 10_000;

const isInTurn = ({ phase }: TurnLoop): boolean => phase === "working" || phase === "cancelling";

const promptsOf = ({ entries }: SessionState): string[] =>
  entries.flatMap((entry) => (entry.kind === "text" && entry.role === "user" ? entry.text : []));

/** The author's texts for the status line. A function that throws costs no more than those. */
function statusTexts(status: AgentViewProps["status"], state: SessionState): string[] {
  try {
    return [status?.(state)].flat().flatMap((text) => (text ? asText(text) : []));
  } catch (error) {
    return [`status failed: ${asText(error)}`];
  }
}

/** Calls back a user who has left, when the agent waits for them or ends a long turn. */
function useAttention(
  props: ConversationViewProps,
  title: Accessor<string>,
  since: Accessor<number>,
): void {
  const { conversation } = props.connection;
  const now = useNow();
  const callUser = createAttention(title);
  const tell = (message: string): unknown => (props.attention ?? true) && callUser(message);
  const isWaiting = createMemo(() => conversation().requests.isWaiting);
  const isWorking = createMemo(() => isInTurn(conversation()));
  createEffect(on(isWaiting, (waits) => waits && tell("Waiting for you")));
  createEffect(
    on(isWorking, (works, worked) => {
      if (works || !worked || now() - since() < LONG_TURN) return;
      tell(conversation().failedMessage ? "The turn failed" : "Done");
    }),
  );
}

function SessionView(
  props: ConversationViewProps & { session: Session; typed: Typed },
): JSX.Element {
  const { session, typed } = props;
  const { conversation } = props.connection;
  const renderer = useRenderer();
  const [box, setBox] = createSignal<MessageBox>();
  const [isTyping, setTyping] = createSignal(true);
  const isInline = untrack(() => props.inline) ?? false;
  let controls: TranscriptControls | undefined;
  if (props.contextSize) session.dispatch({ type: "context", size: props.contextSize });

  const title = (): string =>
    props.title ?? untrack(() => session.state.title) ?? basename(process.cwd());
  const phase = createMemo(() => conversation().phase);
  const question = createMemo(() => conversation().requests.questions[0]);
  const isWaiting = createMemo(() => conversation().requests.isWaiting);
  const isIdle = createMemo(() => !isInTurn(conversation()));
  const turn = createMemo(() => conversation().turns);
  const since = createMemo(on(turn, useNow()));
  const hasDraft = createMemo(() => Boolean(box()?.plainText));
  const hasMode = createFact(session, ({ mode }) => mode !== undefined);
  useAttention(props, title, since);
  createComputed(
    on(isWaiting, (waits) => waits && !renderer.currentFocusedEditor && setTyping(true)),
  );
  onCleanup(() => {
    typed.draft = box()?.plainText ?? "";
  });

  function send(text: string): void {
    controls?.follow();
    if (text.trim() !== "") typed.messages.push(text);
    props.connection.send(text);
  }

  function cancel(): unknown {
    if (!isIdle()) return conversation().cancel();
    const asked = question();
    return asked ? asked.answer([]) : false;
  }

  /** Mounted after the screen's own keys, so that an Esc which closes a pane or a list does not also cancel the turn. */
  function Keys(): JSX.Element {
    useKeys(
      {
        "agent.browse": () => !isInline && !question()?.secret && void setTyping(!isTyping()),
        "agent.cancel": cancel,
        "agent.retry": () => conversation().retry(),
        "agent.nextMode": () => conversation().nextMode(),
        "agent.quit": () => isTyping() && !hasDraft() && props.onQuit?.(),
      },
      () => isTyping() || !renderer.currentFocusedEditor,
    );
    return undefined;
  }

  const hints = createMemo(() =>
    hintsFor({
      phase: phase(),
      canRetry: conversation().failedMessage !== undefined,
      hasModes: props.connection.hasModes && hasMode(),
      isAsked: isWaiting(),
      isTyping: isTyping(),
      hasDraft: hasDraft(),
      isInline,
    }),
  );

  const status = {
    get phase() {
      return isWaiting() && phase() !== "cancelling" ? "waiting" : phase();
    },
    get since() {
      return isIdle() ? undefined : since();
    },
    get thinking() {
      return props.thinking;
    },
    get texts() {
      // A command may have changed what it says, with no event.
      conversation();
      return props.status && statusTexts(props.status, session.state);
    },
  };
  const commands = createMemo(() => conversation().commands);
  const earlier = untrack(() => promptsOf(session.state));
  const composer = {
    get focused() {
      return isTyping();
    },
    get commands() {
      return commands();
    },
    history: [...typed.messages.filter((message) => !earlier.includes(message)), ...earlier],
    onRecall: () => conversation().withdraw(),
    onSubmit: send,
    onReady(ready: MessageBox) {
      ready.setText(typed.draft);
      setBox(ready);
    },
  };
  const foot = (): JSX.Element => (
    <>
      <Foot
        session={session}
        registry={props.registry}
        inline={isInline}
        question={question()}
        onPermission={(...answer) => conversation().requests.answer(...answer)}
        status={status}
        queue={{ messages: conversation().queue, isHeld: conversation().isHeld }}
        composer={composer}
      />
      <Keys />
    </>
  );

  // The foot shows the request and the thinking, of which there is only one.
  const shared = mergeProps(splitProps(props, ["status"])[1], {
    hasPrompt: true,
    thinking: false as const,
  });
  if (isInline) {
    return (
      <InlineTranscript {...shared} idle={isIdle()} onDone={props.onWritten}>
        <box marginTop={1} flexShrink={0}>
          {untrack(foot)}
          <HintBar hints={hints()} />
        </box>
      </InlineTranscript>
    );
  }
  return (
    <SessionScreen
      {...shared}
      name={title()}
      hints={hints()}
      helpGroups={["composer", "agent"]}
      isTyping={isTyping()}
      idle={isIdle()}
      onControls={(ready) => {
        controls = ready;
      }}
      onQuit={() => props.onQuit?.()}
    >
      {untrack(foot)}
    </SessionScreen>
  );
}

/** The screen of a conversation that has been started. It starts afresh for each session that takes the last one's place. */
export function ConversationView(props: ConversationViewProps): JSX.Element {
  const renderer = useRenderer();
  const session = createMemo(props.connection.session);
  const typed: Typed = { messages: [], draft: "" };
  function emptyTerminal(): void {
    const isLent = renderer.controlState === RendererControlState.EXPLICIT_SUSPENDED;
    if (props.inline && !isLent) renderer.resetSplitFooterForReplay();
  }
  createComputed(on(session, emptyTerminal, { defer: true }));
  return (
    <Show when={session()} keyed>
      {(shown: Session) => <SessionView {...props} session={shown} typed={typed} />}
    </Show>
  );
}
