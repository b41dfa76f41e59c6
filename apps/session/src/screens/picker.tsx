import { homedir } from "node:os";
import { type JSX, useTerminalDimensions } from "@opentui/solid";
import { createMemo, createSignal, onCleanup, onMount } from "solid-js";
import { formatBytes, formatNumber } from "../../../../packages/model/src";
import { oneLine } from "../../../../packages/model/src/internal";
import type { Glyphs, Screen } from "../../../../packages/ui/src/internal";
import {
  cutEnd,
  cutMiddle,
  cutRow,
  HintBar,
  muted,
  padEnd,
  padRow,
  Rows,
  scrollHandlers,
  styled,
  TextBox,
  TitleBar,
  useKeys,
  useLook,
} from "../../../../packages/ui/src/internal";
import type { Row } from "../../../../packages/ui/src/render";
import type { SavedSession } from "../input/saved/describe";
import type { LookFlags } from "../options";
import { showScreen } from "./open";

/** The title, the text box and the hints. */
const OTHER_ROWS = 3;

function age(modified: number): string {
  const minutes = Math.max(0, Math.floor((Date.now() - modified) / 60_000));
  if (minutes < 60) return minutes === 0 ? "now" : `${minutes}m ago`;
  return minutes < 48 * 60 ? `${Math.floor(minutes / 60)}h ago` : `${Math.floor(minutes / 1440)}d ago`;
}

function sessionRow(session: SavedSession, isSelected: boolean, width: number, glyphs: Glyphs): Row {
  const cwd = oneLine(session.cwd ?? "");
  const folder = cwd.startsWith(`${homedir()}/`) ? `~${cwd.slice(homedir().length)}` : cwd;
  const folderWidth = width >= 70 ? Math.floor(width / 4) : 0;
  const titleWidth = Math.max(8, width - folderWidth - 33);
  const line: Row = [
    { text: isSelected ? `${glyphs.selected} ` : "  ", color: "accent" },
    { text: padEnd(cutEnd(oneLine(session.title), titleWidth, glyphs.ellipsis), titleWidth + 2), bold: isSelected },
    muted(padEnd(cutMiddle(folder, folderWidth, glyphs.ellipsis), folderWidth + 1)),
    { text: session.agent.padEnd(9), color: "secondary" },
    muted(`${formatBytes(session.bytes).padStart(8)}${age(session.modified).padStart(10)}`),
  ];
  const fitted = padRow(cutRow(line, width, ""), width);
  return isSelected ? styled(fitted, { background: "backgroundElement" }) : fitted;
}

type PickerProps = {
  newest: SavedSession;
  older: AsyncIterable<SavedSession>;
  screen: Screen;
  onPick: (session: SavedSession) => void;
};

function Picker(props: PickerProps): JSX.Element {
  const look = useLook();
  const size = useTerminalDimensions();
  const [all, setAll] = createSignal([props.newest]);
  const [query, setQuery] = createSignal("");
  const [wanted, setWanted] = createSignal(0);
  const shown = createMemo(() => {
    const words = query().toLowerCase().split(/\s+/);
    return all().filter(({ title, cwd = "", agent }) =>
      words.every((word) => `${title} ${cwd} ${agent}`.toLowerCase().includes(word)),
    );
  });
  const selected = (): number => Math.max(0, Math.min(wanted(), shown().length - 1));
  const height = (): number => Math.max(1, size().height - OTHER_ROWS);
  const top = createMemo((before: number) => Math.min(selected(), Math.max(before, selected() - height() + 1)), 0);

  let isOpen = true;
  onCleanup(() => {
    isOpen = false;
  });
  async function load(): Promise<void> {
    const found = [props.newest];
    for await (const session of props.older) {
      if (!isOpen) return;
      // Less often as the list grows, since each update filters all of it.
      if (found.push(session) > all().length * 1.2) setAll([...found]);
    }
    setAll(found);
  }
  onMount(() => load().catch(props.screen.fail));

  const pick = (index: number): void => {
    const session = shown()[index];
    if (session) props.onPick(session);
  };
  useKeys({
    ...scrollHandlers((rows) => setWanted(selected() + rows), height),
    "menu.back": () => props.screen.close(),
    "menu.confirm": () => pick(selected()),
  });

  const lines = (width: number): Row[] => {
    const rows = shown().slice(top(), top() + height());
    if (rows.length === 0) return [[muted("  No session matches.")]];
    return rows.map((session, index) => sessionRow(session, top() + index === selected(), width, look.glyphs));
  };
  const search = (text: string): void => {
    setQuery(text);
    setWanted(0);
  };
  return (
    <box width="100%" height="100%">
      <TitleBar
        left={[{ text: "Saved sessions", bold: true }]}
        right={[muted(`${formatNumber(shown().length)} of ${formatNumber(all().length)}`)]}
      />
      <TextBox label="/" placeholder="search titles, folders and agents" focused onInput={search} />
      <box
        flexGrow={1}
        flexBasis={0}
        overflow="hidden"
        onMouseUp={function open(event) {
          pick(top() + event.y - this.y);
        }}
        onMouseScroll={({ scroll }) => setWanted(selected() + (scroll?.direction === "up" ? -1 : 1))}
      >
        <Rows rows={lines} />
      </box>
      <HintBar
        hints={[
          [["menu.previous", "menu.next"], "move"],
          ["menu.confirm", "open"],
          ["menu.back", "quit"],
        ]}
      />
    </box>
  );
}

/** Lets the user choose a saved session. Undefined where they quit. */
export async function pickSession(
  newest: SavedSession,
  older: AsyncIterable<SavedSession>,
  { theme, motion, glyphs }: LookFlags,
): Promise<SavedSession | undefined> {
  let chosen: SavedSession | undefined;
  const view = (screen: Screen): JSX.Element => (
    <Picker
      newest={newest}
      older={older}
      screen={screen}
      onPick={(session) => {
        chosen = session;
        screen.close();
      }}
    />
  );
  await showScreen(view, { theme, motion, glyphs });
  return chosen;
}
