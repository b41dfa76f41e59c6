import { type JSX, useKeyboard, useRenderer, useTerminalDimensions } from "@opentui/solid";
import { createSignal, Show, untrack } from "solid-js";
import type { Entry } from "#model";
import { oneLine } from "#text";
import { useKeymap, useKeys } from "../input/use-keys";
import type { Row, Span } from "../render/text/row";
import { useLook } from "../theme/use-look";
import type { SessionProps } from "../transcript/session-scope";
import { Transcript, type TranscriptControls } from "../transcript/transcript";
import { type Hint, HintBar } from "./bars";
import { createFinder } from "./finder";
import { hasBarsAt, marginAt } from "./frame";
import { helpRows } from "./help";
import { Pane } from "./pane";
import { ChangesView, FailuresView, Report, TurnsView } from "./reports";
import { SessionTitle } from "./session-title";
import { summarySections } from "./summary";
import { TextBox } from "./text-box";

export type SessionScreenProps = SessionProps & {
  /** The title, whatever the session's own is. */
  title?: string;
  /** The title of a session that has none. */
  name?: string;
  status?: readonly Span[];
  /** The keys that this command adds. */
  hints?: readonly Hint[];
  /** The groups of actions that it adds to the help. */
  helpGroups?: readonly string[];
  /** True while the command's own text box has focus: the usual keys are then not offered. */
  isTyping?: boolean;
  /** True between turns. */
  idle?: boolean;
  onControls?: (controls: TranscriptControls) => void;
  onQuit: () => void;
  /** Drawn under the transcript. */
  children?: JSX.Element;
};

const USUAL_HINTS: readonly Hint[] = [
  [["list.down", "list.up"], "move"],
  ["list.toggle", "open"],
  ["session.search", "search"],
  ["session.nextFailure", "next error"],
  ["session.changes", "changes"],
  ["screen.quit", "quit"],
  ["session.outline", "outline"],
  ["session.failures", "failures"],
  ["session.summary", "summary"],
];

/** The panes, by the action that opens and closes each. */
const PANES = [
  "session.help",
  "session.summary",
  "session.changes",
  "session.turnChanges",
  "session.failures",
  "session.outline",
] as const;
type PaneName = (typeof PANES)[number];

/** A transcript between its title and its key hints, with search, filter, summary and help. */
export function SessionScreen(props: SessionScreenProps): JSX.Element {
  const renderer = useRenderer();
  const look = useLook();
  const size = useTerminalDimensions();
  const [controls, setControls] = createSignal<TranscriptControls>();
  const [pane, setPane] = createSignal<PaneName>();
  const [asking, setAsking] = createSignal<"search" | "filter">();
  const [message, setMessage] = createSignal("");
  const finder = createFinder(() => props.session.state, controls);
  const setAnswer = (text: string): void =>
    asking() === "search" ? finder.setSearch(text) : finder.setFilterText(text);
  const ask = (question: "search" | "filter"): void => {
    setAsking(question);
    setAnswer("");
  };

  const keymap = useKeymap();
  const stopAsking = (): void => {
    setAnswer("");
    setAsking(undefined);
  };
  const closePane = (): void => void setPane(undefined);
  /** Whether no text box has the keys. */
  const isFree = (): boolean => !renderer.currentFocusedEditor;
  const isBrowsing = (): boolean => isFree() && !pane();
  useKeys({ "menu.back": stopAsking }, () => asking() !== undefined);
  useKeys(
    { "menu.back": closePane, "screen.quit": closePane },
    () => pane() !== undefined && isFree(),
  );
  useKeys(
    Object.fromEntries(
      PANES.map((name) => [name, () => void setPane(pane() === name ? undefined : name)]),
    ),
    isFree,
  );
  // A message stays until the next key.
  useKeyboard(() => setMessage(""));
  useKeys(
    {
      "screen.quit": () => props.onQuit(),
      "session.search": () => ask("search"),
      "session.filter": () => ask("filter"),
      "session.nextMatch": () => setMessage(finder.nextMatch(1)),
      "session.previousMatch": () => setMessage(finder.nextMatch(-1)),
      "session.nextFailure": () => setMessage(finder.nextFailure(1)),
      "session.previousFailure": () => setMessage(finder.nextFailure(-1)),
      "session.copy": () => setMessage(finder.copy("output")),
      "session.copySubject": () => setMessage(finder.copy("subject")),
      "list.clear": () => {
        const isFinding = finder.search() !== "" || finder.filterText() !== "";
        finder.setSearch("");
        finder.setFilterText("");
        return isFinding;
      },
    },
    isBrowsing,
  );

  function submit(text: string): void {
    const isSearch = asking() === "search";
    setAnswer(text);
    setAsking(undefined);
    if (isSearch && text) setMessage(finder.nextMatch(1));
  }

  const hints = (): readonly Hint[] => {
    const isChanges = pane() === "session.changes" || pane() === "session.turnChanges";
    if (pane())
      return [
        [["list.down", "list.up"], "move"],
        ...(pane() === "session.help"
          ? []
          : [["menu.confirm", pane() === "session.outline" ? "go there" : "its calls"] as const]),
        ...(isChanges
          ? ([
              [["list.previousPrompt", "list.nextPrompt"], "file"],
              [["list.close", "list.open"], "turn"],
            ] as const)
          : []),
        ["menu.back", "back"],
      ];
    if (props.isTyping) return props.hints ?? [];
    const finding: Hint[] = finder.search()
      ? [[["session.nextMatch", "session.previousMatch"], "next, previous"]]
      : [];
    const clearing: Hint[] =
      finder.search() || finder.filterText() ? [["list.clear", "clear"]] : [];
    return [
      ...finding,
      ...clearing,
      ...(props.hints ?? []),
      ...USUAL_HINTS,
      ["session.help", "help"],
    ];
  };
  const note = (): Row => {
    const parts = [
      message(),
      finder.filterText() && `filter: ${oneLine(finder.filterText())}`,
    ].filter(Boolean);
    return parts.length > 0 ? [{ text: parts.join(", "), color: "accent" }] : [];
  };
  const hasBars = (): boolean => hasBarsAt(size().height);

  function goTo(entries: readonly Entry[]): void {
    const [first] = entries;
    closePane();
    if (entries.length > 1) finder.only(entries);
    else finder.setFilterText("");
    if (first) controls()?.reveal(first);
  }

  function paneView(name: PaneName): JSX.Element {
    const report = { session: props.session, registry: props.registry, onPick: goTo };
    const turn = untrack(() => controls()?.turn()?.number);
    const groups = ["list", "session", ...(props.helpGroups ?? []), "screen"];
    if (name === "session.help")
      return <Pane sections={(width) => [{ rows: helpRows(keymap(), groups, width) }]} />;
    if (name === "session.summary") return <Report {...report} sections={summarySections} />;
    if (name === "session.failures") return <FailuresView {...report} />;
    if (name === "session.outline") return <TurnsView {...report} turn={turn} />;
    return <ChangesView {...report} turn={name === "session.turnChanges" ? turn : undefined} />;
  }

  return (
    <box width="100%" height="100%">
      <box visible={hasBars()} flexShrink={0}>
        <SessionTitle {...props} />
      </box>
      <box flexGrow={1} flexBasis={0} marginY={marginAt(size().height)} overflow="hidden">
        <Transcript
          session={props.session}
          keys={!pane()}
          registry={props.registry}
          tools={props.tools}
          reasoning={props.reasoning}
          thinking={props.thinking}
          confirm
          hasPrompt={props.hasPrompt}
          messageBox={props.messageBox}
          filter={finder.filter()}
          highlight={finder.search()}
          matches={finder.matches()}
          turns
          idle={props.idle}
          scrollbar
          onPermission={pane() ? undefined : props.onPermission}
          onReady={(ready) => {
            setControls(ready);
            props.onControls?.(ready);
          }}
        />
        <Show when={pane()} keyed>
          {(name: PaneName) => (
            <box
              position="absolute"
              width="100%"
              height="100%"
              zIndex={1}
              backgroundColor={look.colors.theme.background}
            >
              {untrack(() => paneView(name))}
            </box>
          )}
        </Show>
      </box>
      {props.children}
      <Show when={asking()} fallback={hasBars() && <HintBar hints={hints()} message={note()} />}>
        <TextBox
          label={asking() === "search" ? "/" : "filter"}
          placeholder={
            asking() === "search"
              ? "search prompts, subjects and output"
              : "tools and statuses, such as: bash error"
          }
          focused
          onInput={(text) => asking() && setAnswer(text)}
          onSubmit={submit}
        />
      </Show>
    </box>
  );
}
