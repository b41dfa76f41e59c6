import { Static, Text } from "ink";
import type { ReactElement } from "react";
import { createElement, Fragment, useMemo, useRef, useSyncExternalStore } from "react";
import type { View } from "#render";
import { toAnsi, toText } from "#render";
import { useFrame, useRoom } from "./hooks";
import { rowsElement } from "./rows";

export type TranscriptProps = {
  view: View;
  /** Default: the width of its parent. */
  width?: number;
  /** The most rows that are drawn again in each frame. Default: the terminal's, less room for a prompt. */
  height?: number;
  /** False keeps finished rows in the view, for a program that fills the screen or has its own `<Static>`. Default: true. */
  scrollback?: boolean;
};

/** Ink wipes the whole terminal in each frame once a program's live part is as tall as it. */
const PROMPT_ROWS = 8;

/** Draws the component again whenever the view has changed. */
function useChanges(view: View): void {
  const store = useMemo(() => {
    let count = 0;
    function subscribe(notify: () => void): () => void {
      function announce(): void {
        count += 1;
        notify();
      }
      // The view may have changed between the first drawing and now.
      announce();
      return view.subscribe(announce);
    }
    return { subscribe, read: () => count };
  }, [view]);
  useSyncExternalStore(store.subscribe, store.read);
}

const textOf = (text: string, key: number): ReactElement =>
  createElement(Text, { key, wrap: "truncate" }, text);

/** A session's view. What is finished goes to the scrollback, and the rest moves by itself. */
export function Transcript(props: TranscriptProps): ReactElement {
  const { view, scrollback = true } = props;
  const { boxed, width, terminalRows, ansi } = useRoom(props.width);
  const height = props.height ?? Math.max(2, terminalRows - PROMPT_ROWS);
  const printed = useRef<string[]>([]);
  useChanges(view);

  const now = Date.now();
  const finished = scrollback ? view.takeFinished({ width, now }) : [];
  if (finished.length > 0) printed.current = [...printed.current, toAnsi(finished, ansi)];
  const rows = view.rows({ width, height, now });
  useFrame(view.nextFrame(now));

  const live = rows.length > 0 && rowsElement(rows, ansi, toText(rows));
  return createElement(
    Fragment,
    null,
    scrollback && createElement(Static<string>, { items: printed.current, children: textOf }),
    boxed(live),
  );
}
