import { type JSX, useKeyboard, useRenderer, useTerminalDimensions } from "@opentui/solid";
import { createSignal, Show } from "solid-js";
import { oneLine } from "../../../../packages/model/src/text/controls";
import type { MessageBox } from "../../../../packages/ui/src/input/answer-line";
import type { Line, Span } from "../../../../packages/ui/src/text/line";
import { useLook } from "../../../../packages/ui/src/theme/look";
import { keyName } from "../../../../packages/ui/src/transcript/keys";
import type { Session } from "../../../../packages/ui/src/transcript/session";
import { Transcript, type TranscriptControls } from "../../../../packages/ui/src/transcript/transcript";
import { type Hint, HintBar } from "./bars";
import { createFinder } from "./finder";
import { helpLines } from "./help";
import { Pane } from "./pane";
import { SessionTitle } from "./session-title";
import { summaryLines } from "./summary";
import { TextBox } from "./text-box";

export type SessionScreenProps = {
  session: Session;
  /** The title of a session that has none. */
  name?: string;
  status?: readonly Span[];
  /** The keys that this command adds. */
  hints?: readonly Hint[];
  /** True while the command's own text box has focus: the usual keys are then not offered. */
  isTyping?: boolean;
  onPermission?: (callId: string, optionId: string, message?: string) => void;
  messageBox?: MessageBox;
  onControls?: (controls: TranscriptControls) => void;
  onQuit: () => void;
  /** Drawn under the transcript. */
  children?: JSX.Element;
};

const USUAL_HINTS: readonly Hint[] = [
  ["j/k", "move"],
  ["enter", "open"],
  ["/", "search"],
  ["e", "next error"],
  ["s", "summary"],
  ["q", "quit"],
];

/** Below this height the transcript gets every row. */
const SHORTEST_WITH_BARS = 6;

/** A transcript between its title and its key hints, with search, filter, summary and help. */
export function SessionScreen(props: SessionScreenProps): JSX.Element {
  const renderer = useRenderer();
  const look = useLook();
  const size = useTerminalDimensions();
  const [controls, setControls] = createSignal<TranscriptControls>();
  const [pane, setPane] = createSignal<"help" | "summary">();
  const [asking, setAsking] = createSignal<"search" | "filter">();
  const [message, setMessage] = createSignal("");
  const finder = createFinder(() => props.session.state, controls);
  const setAnswer = (text: string): void =>
    asking() === "search" ? finder.setSearch(text) : finder.setFilterText(text);
  const ask = (question: "search" | "filter"): void => {
    setAsking(question);
    setAnswer("");
  };

  const actions: Record<string, () => unknown> = {
    q: () => props.onQuit(),
    "?": () => setPane("help"),
    s: () => setPane("summary"),
    "/": () => ask("search"),
    f: () => ask("filter"),
    n: () => setMessage(finder.nextMatch(1)),
    "shift+n": () => setMessage(finder.nextMatch(-1)),
    e: () => setMessage(finder.nextFailure(1)),
    "shift+e": () => setMessage(finder.nextFailure(-1)),
    y: () => setMessage(finder.copy()),
    escape() {
      finder.setSearch("");
      finder.setFilterText("");
    },
  };
  useKeyboard((key) => {
    const name = /^[?/]$/.test(key.sequence) ? key.sequence : keyName(key);
    if (asking() && name === "escape") {
      setAnswer("");
      setAsking(undefined);
    } else if (renderer.currentFocusedEditor) return;
    else if (pane()) {
      if (!["escape", "q", "?", "s", "return"].includes(name)) return;
      setPane(undefined);
    } else {
      setMessage("");
      const isFinding = finder.search() !== "" || finder.filterText() !== "";
      if (!Object.hasOwn(actions, name) || (name === "escape" && !isFinding)) return;
      actions[name]?.();
    }
    // The key must not also reach the transcript, or the text box that it opened.
    key.preventDefault();
  });

  function submit(text: string): void {
    const isSearch = asking() === "search";
    setAnswer(text);
    setAsking(undefined);
    if (isSearch && text) setMessage(finder.nextMatch(1));
  }

  const hints = (): readonly Hint[] => {
    if (pane())
      return [
        ["j/k", "scroll"],
        ["esc", "back"],
      ];
    if (props.isTyping) return props.hints ?? [];
    const finding: Hint[] = finder.search() ? [["n/N", "next, previous"]] : [];
    const clearing: Hint[] = finder.search() || finder.filterText() ? [["esc", "clear"]] : [];
    return [...finding, ...clearing, ...(props.hints ?? []), ...USUAL_HINTS, ["?", "help"]];
  };
  const note = (): Line => {
    const parts = [message(), finder.filterText() && `filter: ${oneLine(finder.filterText())}`].filter(Boolean);
    return parts.length > 0 ? [{ text: parts.join(", "), color: "accent" }] : [];
  };
  const hasBars = (): boolean => size().height >= SHORTEST_WITH_BARS;
  const paneLines = (width: number): readonly Line[] =>
    pane() === "help" ? helpLines(props.hints ?? [], width) : summaryLines(props.session.state, width, look.glyphs);

  return (
    <box width="100%" height="100%">
      <box visible={hasBars()} flexShrink={0}>
        <SessionTitle session={props.session} name={props.name} status={props.status} />
      </box>
      <box flexGrow={1} flexBasis={0} marginY={size().height >= 16 ? 1 : 0} overflow="hidden">
        <Transcript
          session={props.session}
          keys={!pane()}
          confirm
          messageBox={props.messageBox}
          filter={finder.filter()}
          highlight={finder.search()}
          onPermission={pane() ? undefined : props.onPermission}
          onReady={(ready) => {
            setControls(ready);
            props.onControls?.(ready);
          }}
        />
        <Show when={pane()}>
          <box
            position="absolute"
            width="100%"
            height="100%"
            zIndex={1}
            backgroundColor={look.palette.theme.background}
          >
            <Pane lines={paneLines} />
          </box>
        </Show>
      </box>
      {props.children}
      <Show when={asking()} fallback={hasBars() && <HintBar hints={hints()} message={note()} />}>
        <TextBox
          label={asking() === "search" ? "/" : "filter"}
          placeholder={
            asking() === "search" ? "search prompts, subjects and output" : "tools and statuses, such as: bash error"
          }
          focused
          onInput={(text) => asking() && setAnswer(text)}
          onSubmit={submit}
        />
      </Show>
    </box>
  );
}
