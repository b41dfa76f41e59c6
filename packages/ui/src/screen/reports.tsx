import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createComputed, createSignal, onCleanup, Show, untrack } from "solid-js";
import type { SessionState } from "#model";
import { formatCount, netChanges } from "#model";
import { useKeys } from "../input/use-keys";
import { SECOND } from "../render/motion/live";
import type { Registry } from "../render/registry/registry";
import type { ReportLayout, Section } from "../render/session/reports";
import {
  changeSections,
  failureSections,
  headingSection,
  turnSections,
  turnTitle,
} from "../render/session/reports";
import { rendererDiffs } from "../render/session/turn";
import { useLook } from "../theme/use-look";
import type { Session, SessionListener } from "../transcript/session";
import type { PaneProps } from "./pane";
import { Pane } from "./pane";

export type ReportProps = Pick<PaneProps, "onPick" | "keys"> & {
  session: Session;
  /** Default: `ToolRegistry`. */
  registry?: Registry;
};

/** A report reads the whole session, so it follows that only once a second, and not for streamed text. */
function createReported(props: ReportProps): Accessor<SessionState> {
  const { clock } = useRenderer();
  const [track, refresh] = createSignal(undefined, { equals: false });
  let timer: ReturnType<typeof clock.setTimeout> | undefined;
  const onEvent: SessionListener = (_changed, { type }) => {
    if (type !== "tool" && type !== "usage" && type !== "end") return;
    timer ??= clock.setTimeout(() => {
      timer = undefined;
      refresh();
    }, SECOND);
  };
  createComputed(() => onCleanup(props.session.subscribe(onEvent)));
  onCleanup(() => timer !== undefined && clock.clearTimeout(timer));
  return () => {
    track();
    const { session } = props;
    return untrack(() => session.state);
  };
}

export function Report(
  props: ReportProps &
    Pick<PaneProps, "start"> & {
      sections: (state: SessionState, layout: ReportLayout) => readonly Section[];
    },
): JSX.Element {
  const look = useLook();
  const state = createReported(props);
  return (
    <Pane
      {...props}
      sections={(width) =>
        props.sections(state(), { width, glyphs: look.glyphs, registry: props.registry })
      }
    />
  );
}

/** Each file's net diff, for the session or for a turn. Left and right step through the turns. */
export function ChangesView(props: ReportProps & { turn?: number }): JSX.Element {
  const renderer = useRenderer();
  /** The whole session is 0. */
  const [turn, setTurn] = createSignal(0);
  createComputed(() => setTurn(props.turn ?? 0));
  const step = (by: number) => (): void => {
    const count = props.session.state.turns.length + 1;
    setTurn((turn() + by + count) % count);
  };
  useKeys(
    { "list.open": step(1), "list.close": step(-1) },
    () => (props.keys ?? true) && !renderer.currentFocusedEditor,
  );
  const sections = (state: SessionState, layout: ReportLayout): Section[] => {
    const chosen = state.turns[turn() - 1];
    const changes = netChanges(state, {
      turn: chosen?.number,
      diffOf: rendererDiffs(layout.registry),
    });
    const count = `${formatCount(changes.filter(({ diff }) => diff !== "").length, "file")} changed`;
    return [
      headingSection(
        chosen ? `${count} in turn ${chosen.number}` : count,
        chosen && turnTitle(chosen),
      ),
      ...changeSections(changes, layout),
    ];
  };
  return (
    <Show when={turn() + 1} keyed>
      {(_key: number) => <Report {...props} sections={sections} />}
    </Show>
  );
}

/** The calls that did not succeed, by command. Those that still fail come first. */
export const FailuresView = (props: ReportProps): JSX.Element => (
  <Report {...props} sections={failureSections} />
);

/** The outline of a session's turns. It starts on `turn`. */
export const TurnsView = (props: ReportProps & { turn?: number }): JSX.Element => (
  <Report
    {...props}
    sections={turnSections}
    start={untrack(() => props.session.state.turns[(props.turn ?? 1) - 1]?.prompt)}
  />
);
