import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { batch, createEffect, createMemo, createSignal, onCleanup, Show } from "solid-js";
import type { Standing } from "#model";
import { callInProgress } from "#model";
import type { Row, Span } from "#render";
import { asText, oneLine } from "#text";
import type { Glyphs, Screen } from "#ui/internal";
import {
  cutEnd,
  cutMiddle,
  cutRow,
  descriptionOf,
  dotted,
  HintBar,
  headerRow,
  muted,
  padEnd,
  ring,
  spreadRow,
  TitleBar,
  useKeys,
  useLook,
} from "#ui/internal";
import { openViewed } from "../commands/view";
import type { Board, BoardSession } from "../input/board";
import { CANNOT_TELL, mayBeWaiting, standingAt } from "../input/board";
import type { Viewed } from "../input/viewed";
import type { LookFlags } from "../options";
import { roughly, standingText } from "../output/standing";
import { showScreen } from "./open";
import { SessionList, shortFolder } from "./session-list";
import { SessionView } from "./view-screen";

/** In milliseconds. A mark that turned would cost more than all the rest, so only the ages move, this often. */
const AGEING = 10_000;
const STATUS_WIDTH = "? waiting for you  ".length;

const LOOKS = {
  waiting: ["waiting", "warning"],
  failed: ["failed", "error"],
  working: ["active", "primary"],
  silent: ["unfinished", "textMuted"],
  idle: ["open", "textMuted"],
} as const;

/** The call in progress, or else the last thing that was said. */
function newsRow(
  { state, cwd }: BoardSession,
  standing: Standing,
  width: number,
  glyphs: Glyphs,
): Row {
  const call = standing === "idle" || standing === "failed" ? undefined : callInProgress(state);
  const last =
    call ?? state.entries.findLast((entry) => entry.kind !== "text" || entry.role !== "reasoning");
  if (last?.kind === "call")
    return headerRow({ ...descriptionOf(last, cwd), summary: "" }, width, glyphs);
  return cutRow([muted(oneLine(last?.text.slice(0, 500) ?? ""))], width, glyphs.ellipsis);
}

function boardRows(session: BoardSession, now: number, width: number, glyphs: Glyphs): Row[] {
  const standing = standingAt(session, now);
  const [glyph, color] = LOOKS[standing];
  const silence = now - session.modified;
  const age =
    (standing === "idle" || standing === "failed") && silence >= 60_000
      ? ` for ${roughly(silence)}`
      : "";
  const status: Span = {
    text: padEnd(`${glyphs[glyph]} ${standingText(standing, silence)}${age}`, STATUS_WIDTH),
    color,
    bold: standing === "waiting",
  };
  const folder = cutMiddle(shortFolder(session.cwd), Math.floor(width / 3), glyphs.ellipsis);
  const name = cutEnd(session.agent, STATUS_WIDTH - 3, glyphs.ellipsis);
  const agent: Span = { text: padEnd(`  ${name}`, STATUS_WIDTH), color: "secondary" };
  const doubt = mayBeWaiting(session, standing) ? CANNOT_TELL : "";
  const room = width - STATUS_WIDTH - 1 - (doubt ? doubt.length + 2 : 0);
  const news = newsRow(session, standing, Math.max(1, room), glyphs);
  return [
    spreadRow(
      [status, { text: oneLine(session.title), bold: true }],
      [muted(folder)],
      width - 1,
      glyphs,
    ),
    spreadRow([agent, ...news], [muted(doubt)], width - 1, glyphs),
  ];
}

function Followed(props: { source: Viewed; screen: Screen }): JSX.Element {
  const view = (
    <SessionView {...props} options={{ follow: true }} hints={[["menu.back", "board"]]} />
  );
  // After the session's own keys, so that an Esc which closes a pane does not also leave.
  useKeys({ "menu.back": () => props.screen.close() });
  return view;
}

function BoardView(props: { board: Board; screen: Screen }): JSX.Element {
  const { board, screen } = props;
  const renderer = useRenderer();
  const look = useLook();
  const [now, setNow] = createSignal(Date.now(), { equals: false });
  const [chosen, setChosen] = createSignal<string>();
  const [problem, setProblem] = createSignal("");
  const [followed, setFollowed] = createSignal<Viewed>();
  const sessions = createMemo(() => board.list(now()));
  const having = (standing: Standing): BoardSession[] =>
    sessions().filter((session) => standingAt(session, now()) === standing);

  board.onChange = () => setNow(Date.now());
  const ageing = setInterval(board.onChange, AGEING);
  let following = new AbortController();
  onCleanup(() => {
    clearInterval(ageing);
    following.abort();
  });

  createEffect((before?: ReadonlySet<string>) => {
    const waiting = having("waiting");
    for (const { file, title } of waiting)
      if (before && !before.has(file)) ring(renderer, title, "Waiting for you");
    return new Set(waiting.map(({ file }) => file));
  });

  function leave(error?: unknown): void {
    following.abort();
    batch(() => {
      setFollowed(undefined);
      setProblem(oneLine(asText(error)));
    });
  }

  function follow({ file, isUnsaved }: BoardSession): void {
    setChosen(file);
    if (isUnsaved) {
      setProblem("This agent has saved no session to follow.");
      return;
    }
    following.abort();
    following = new AbortController();
    openViewed(file, { follow: true }, following.signal).then(
      ({ source }) => setFollowed(source),
      leave,
    );
  }

  const counts = (): Row =>
    dotted(
      (["waiting", "failed", "working"] as const).flatMap((standing): Span[] =>
        having(standing).length > 0
          ? [{ text: `${having(standing).length} ${standing}`, color: LOOKS[standing][1] }]
          : [],
      ),
      look.glyphs,
    );

  function List(): JSX.Element {
    useKeys({ "screen.quit": () => screen.close() });
    return (
      <box width="100%" height="100%">
        <TitleBar left={[{ text: "Sessions of the last day", bold: true }]} right={counts()} />
        <SessionList
          items={sessions()}
          selected={Math.max(
            0,
            sessions().findIndex(({ file }) => file === chosen()),
          )}
          step={2}
          rows={(session, _isSelected, width) => boardRows(session, now(), width, look.glyphs)}
          empty="No agent has saved a session in the last day. One that starts will show here."
          onSelect={(index) => setChosen(sessions()[index]?.file)}
          onPick={follow}
        />
        <HintBar
          message={problem() ? [{ text: problem(), color: "error" }] : []}
          hints={[
            [["list.down", "list.up"], "move"],
            ["menu.confirm", "follow"],
            ["screen.quit", "quit"],
          ]}
        />
      </box>
    );
  }

  return (
    <Show when={followed()} keyed fallback={<List />}>
      {(source: Viewed) => (
        <Followed
          source={source}
          screen={{ close: () => leave(), fail: (error) => followed() === source && leave(error) }}
        />
      )}
    </Show>
  );
}

/** Shows a board once it has loaded, and keeps it up to date until the user quits. */
export async function showBoard(
  board: Board,
  loaded: Promise<unknown>,
  look: LookFlags,
): Promise<void> {
  board.follow();
  try {
    await loaded;
    await showScreen((screen) => <BoardView board={board} screen={screen} />, look);
  } finally {
    board.close();
  }
}
