import type { JSX } from "@opentui/solid";
import { createMemo, createSignal, onCleanup, onMount } from "solid-js";
import { formatBytes, formatNumber } from "#model";
import type { Row } from "#render";
import { oneLine } from "#text";
import type { Glyphs, Screen } from "#ui/internal";
import {
  cutEnd,
  cutMiddle,
  HintBar,
  muted,
  padEnd,
  TextBox,
  TitleBar,
  useKeys,
  useLook,
} from "#ui/internal";
import type { SavedSession } from "../input/saved/describe";
import type { LookFlags } from "../options";
import { showScreen } from "./open";
import { SessionList, shortFolder } from "./session-list";

function age(modified: number): string {
  const minutes = Math.max(0, Math.floor((Date.now() - modified) / 60_000));
  if (minutes < 60) return minutes === 0 ? "now" : `${minutes}m ago`;
  return minutes < 48 * 60
    ? `${Math.floor(minutes / 60)}h ago`
    : `${Math.floor(minutes / 1440)}d ago`;
}

function sessionRow(
  session: SavedSession,
  isSelected: boolean,
  width: number,
  glyphs: Glyphs,
): Row {
  const folder = shortFolder(session.cwd);
  const folderWidth = width >= 70 ? Math.floor(width / 4) : 0;
  const titleWidth = Math.max(8, width - folderWidth - 31);
  return [
    {
      text: padEnd(cutEnd(oneLine(session.title), titleWidth, glyphs.ellipsis), titleWidth + 2),
      bold: isSelected,
    },
    muted(padEnd(cutMiddle(folder, folderWidth, glyphs.ellipsis), folderWidth + 1)),
    { text: session.agent.padEnd(9), color: "secondary" },
    muted(`${formatBytes(session.bytes).padStart(8)}${age(session.modified).padStart(10)}`),
  ];
}

type PickerProps = {
  newest: SavedSession;
  older: AsyncIterable<SavedSession>;
  screen: Screen;
  onPick: (session: SavedSession) => void;
};

function Picker(props: PickerProps): JSX.Element {
  const look = useLook();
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

  let isOpen = true;
  onCleanup(() => {
    isOpen = false;
  });
  async function load(): Promise<void> {
    const found = [props.newest];
    for await (const session of props.older) {
      if (!isOpen) return;
      found.push(session);
      // Less often as the list grows, since each update filters all of it.
      if (found.length > all().length * 1.2) setAll([...found]);
    }
    setAll(found);
  }
  onMount(() => load().catch(props.screen.fail));

  useKeys({ "menu.back": () => props.screen.close() });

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
      <SessionList
        items={shown()}
        selected={selected()}
        step={1}
        rows={(session, isSelected, width) => [sessionRow(session, isSelected, width, look.glyphs)]}
        empty="No session matches."
        onSelect={setWanted}
        onPick={props.onPick}
      />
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
  look: LookFlags,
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
  await showScreen(view, look);
  return chosen;
}
