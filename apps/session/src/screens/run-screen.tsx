import { basename } from "node:path";
import { type JSX, useRenderer } from "@opentui/solid";
import { createComputed, createMemo, createSignal, on, onMount, Show } from "solid-js";
import type { SessionEvent } from "../../../../packages/model/src";
import { asText } from "../../../../packages/model/src";
import type { Session, TranscriptControls } from "../../../../packages/ui/src";
import type { MessageBox, Screen } from "../../../../packages/ui/src/internal";
import { type Hint, HintBar, InlineScreen, muted, SessionScreen, useKeys } from "../../../../packages/ui/src/internal";
import type { RunOptions } from "../commands/run";
import { type AgentHost, startAgent } from "../host";
import type { Recorder } from "../host/recorder";
import { MessageInput } from "./message-box";
import { showScreen } from "./open";

type RunProps = {
  name: string;
  session: Session;
  starting: Promise<AgentHost>;
  firstPrompt: string;
  isInline: boolean;
  screen: Screen;
  onEvents: (events: SessionEvent[]) => void;
};

function Run(props: RunProps): JSX.Element {
  const { session, starting, screen } = props;
  const renderer = useRenderer();
  const [host, setHost] = createSignal<AgentHost>();
  const [turns, setTurns] = createSignal(0);
  const [box, setBox] = createSignal<MessageBox>();
  const [isTyping, setTyping] = createSignal(true);
  let controls: TranscriptControls | undefined;

  const isAsked = createMemo(() => session.state.open.values().some((call) => call.permission));
  createComputed(on(isAsked, (asked) => asked && !renderer.currentFocusedEditor && setTyping(true)));

  async function send(text: string): Promise<void> {
    if (text.trim() === "") return;
    setTurns((count) => count + 1);
    controls?.follow();
    try {
      await (await starting).prompt(text);
    } catch (error) {
      props.onEvents([{ type: "notice", level: "error", text: asText(error), at: Date.now() }]);
    } finally {
      setTurns((count) => count - 1);
    }
  }
  onMount(() => {
    starting.then((started) => setHost(started).failed.then(screen.fail), screen.fail);
    void send(props.firstPrompt);
  });

  /** Mounted after the screen's own keys, so that an Esc which closes a pane does not also cancel the turn. */
  function Keys(): JSX.Element {
    useKeys(
      {
        "agent.browse": () => void setTyping(!isTyping()),
        "agent.cancel": () => turns() > 0 && host()?.cancel(),
        "agent.quit": () => isTyping() && box()?.plainText === "" && screen.close(),
      },
      () => isTyping() || !renderer.currentFocusedEditor,
    );
    return undefined;
  }

  const hints = (): Hint[] => [
    ...(turns() > 0 ? [["agent.cancel", "cancel the turn"] as const] : []),
    ...(isTyping()
      ? ([
          ["menu.confirm", "send"],
          ["agent.browse", "browse"],
          ["screen.interrupt", "quit"],
        ] as const)
      : [["agent.browse", "type"] as const]),
  ];
  const status = () =>
    !host() ? [muted("starting")] : turns() > 0 ? [{ text: "working", color: "primary" } as const] : [];
  const answer = (callId: string, optionId: string, message = ""): void => {
    host()?.answer(callId, optionId);
    void send(message);
  };
  const promptBox = (): JSX.Element => <MessageInput ref={setBox} focused={isTyping()} onSubmit={send} />;
  return (
    <Show
      when={props.isInline}
      fallback={
        <SessionScreen
          session={session}
          name={props.name}
          status={status()}
          hints={hints()}
          isTyping={isTyping()}
          onPermission={answer}
          messageBox={box()}
          onControls={(ready) => {
            controls = ready;
          }}
          onQuit={screen.close}
        >
          {promptBox()}
          <Keys />
        </SessionScreen>
      }
    >
      <InlineScreen
        screen={screen}
        session={session}
        onPermission={answer}
        confirm
        messageBox={box()}
        idle={turns() === 0}
      >
        <box marginTop={1} flexShrink={0}>
          {promptBox()}
          <Keys />
          <HintBar hints={hints()} message={status()} />
        </box>
      </InlineScreen>
    </Show>
  );
}

/** Hosts an agent on the screen until the user quits or the agent dies. */
export async function runScreen(
  command: string[],
  firstPrompt: string,
  options: RunOptions,
  session: Session,
  recorder: Recorder | undefined,
): Promise<void> {
  const stop = new AbortController();
  const onEvents = (events: SessionEvent[]): void => {
    recorder?.write(events);
    session.dispatch(events);
  };
  const starting = startAgent({ command, cwd: process.cwd(), onEvents, signal: stop.signal });
  const started = starting.catch(() => undefined);
  void started.then((host) => host && recorder?.begin());
  // An agent that is not there should say so without a screen flashing up.
  await Promise.race([starting, Bun.sleep(50)]);
  const props = {
    name: basename(process.cwd()),
    session,
    starting,
    firstPrompt,
    onEvents,
    isInline: options.inline ?? false,
  };
  try {
    await showScreen((screen) => <Run {...props} screen={screen} />, options);
  } finally {
    stop.abort();
    await (await started)?.close();
  }
}
