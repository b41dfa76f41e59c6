import type { JSX } from "@opentui/solid";
import { useRenderer, useTerminalDimensions } from "@opentui/solid";
import { createMemo, createSignal, Show } from "solid-js";
import type { Question } from "#model";
import { oneLine } from "#text";
import { PromptRoomContext } from "../components/prompt-parts";
import { QuestionPrompt } from "../components/question-prompt";
import type { MessageBox } from "../input/answer-line";
import type { Keymap } from "../input/keymap";
import { keysLabel } from "../input/keymap";
import { useKeymap } from "../input/use-keys";
import type { Registry } from "../render/registry/registry";
import type { Row } from "../render/text/row";
import { cutRow, muted } from "../render/text/row";
import type { Glyphs } from "../render/theme/glyphs";
import { Rows } from "../rows/rows";
import { createHeight } from "../rows/width";
import { rowsUnderTranscript } from "../screen/frame";
import { useLook } from "../theme/use-look";
import { createFact } from "../transcript/overview";
import type { Session } from "../transcript/session";
import type { SessionProps } from "../transcript/session-scope";
import { PendingPrompt, SessionScope, waitingCall } from "../transcript/session-scope";
import type { ComposerProps } from "./composer";
import { Composer } from "./composer";
import { planFoot, promptRoom } from "./foot-plan";
import type { StatusLineProps } from "./status-line";
import { StatusLine } from "./status-line";

/** Messages that wait for their turn or, where they are held, for the user. */
type Queue = { messages: readonly string[]; isHeld: boolean };
type Asked = Question & { answer(answers: string[]): void };

export type FootProps = {
  session: Session;
  registry?: Registry;
  inline?: boolean;
  question?: Asked;
  onPermission: SessionProps["onPermission"];
  status: Omit<StatusLineProps, "session">;
  queue: Queue;
  composer: ComposerProps;
};

function queueRows(
  { messages, isHeld }: Queue,
  height: number,
  keymap: Keymap,
  glyphs: Glyphs,
): Row[] {
  if (messages.length === 0 || height === 0) return [];
  const shown = height > 1 ? messages.slice(1 - height) : [];
  const rows = shown.map(
    (text): Row => [
      muted(`${glyphs.prompt} `),
      { text: oneLine(text.slice(0, 1000)), italic: true },
    ],
  );
  const state = isHeld ? `held: ${keysLabel(keymap, ["composer.send"])} sends,` : "queued:";
  const edit = `${keysLabel(keymap, ["composer.earlier"])} edits or withdraws`;
  // With no room for more, the note stands under a request, whose options have the arrows.
  const note = height > 1 ? `${messages.length} ${state} ${edit}` : `${messages.length} queued`;
  return [...rows, [muted(`  ${note}`)]];
}

/** The foot of an agent's screen, from the top: what the user is asked, the status line, the queue and the message box. */
export function Foot(props: FootProps): JSX.Element {
  const renderer = useRenderer();
  const look = useLook();
  const keymap = useKeymap();
  const size = useTerminalDimensions();
  const [box, setBox] = createSignal<MessageBox>();
  const [taken, measure] = createHeight(0);

  const waiting = createFact(props.session, waitingCall);
  // One thing is asked at a time, and it stays until it is answered.
  const asking = createMemo<"approval" | "question" | undefined>((shown) => {
    const needsApproval = waiting() !== undefined;
    if (needsApproval && (shown === "approval" || !props.question)) return "approval";
    return props.question && "question";
  });
  const question = createMemo(() => (asking() === "question" ? props.question : undefined));
  const isSecret = (): boolean => question()?.secret === true;
  const plan = createMemo(() => {
    size();
    // In split-footer mode the screen's own height is only the footer's.
    const height = rowsUnderTranscript(
      props.inline ? renderer.terminalHeight : size().height,
      props.inline,
    );
    return planFoot(height, asking() !== undefined);
  });
  const queue = (width: number): Row[] =>
    queueRows(props.queue, plan().queueRows, keymap(), look.glyphs).map((row) =>
      cutRow(row, width, look.glyphs.ellipsis),
    );

  return (
    <>
      <box flexShrink={0} paddingBottom={asking() && plan().isRoomy ? 1 : 0}>
        <PromptRoomContext.Provider value={() => promptRoom(plan(), taken())}>
          <Show when={asking() === "approval"}>
            <SessionScope session={props.session}>
              <PendingPrompt
                session={props.session}
                registry={props.registry}
                onPermission={props.onPermission}
                messageBox={box()}
                confirm
                gap={0}
              />
            </SessionScope>
          </Show>
          <Show when={question()} keyed>
            {(asked: Asked) => (
              <box flexShrink={0} paddingX={1}>
                <QuestionPrompt
                  {...asked}
                  messageBox={asked.secret ? undefined : box()}
                  onAnswer={asked.answer}
                />
              </box>
            )}
          </Show>
        </PromptRoomContext.Provider>
      </box>
      <box flexShrink={0} onSizeChange={measure}>
        <box flexShrink={0} visible={plan().hasStatus}>
          <StatusLine {...props.status} session={props.session} />
        </box>
        <box flexShrink={0} paddingX={1}>
          <Rows rows={queue} />
        </box>
        <box flexShrink={0} visible={!isSecret()}>
          <Composer
            {...props.composer}
            focused={props.composer.focused && !isSecret()}
            framed={plan().isRoomy}
            maxRows={plan().boxRows}
            listRows={plan().listRows}
            onReady={(ready) => {
              setBox(ready);
              props.composer.onReady?.(ready);
            }}
          />
        </box>
      </box>
    </>
  );
}
