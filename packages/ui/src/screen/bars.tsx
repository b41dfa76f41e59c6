import { isDeepStrictEqual } from "node:util";
import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import type { KeyAction } from "../input/keymap";
import { keysLabel } from "../input/keymap";
import { useKeymap } from "../input/use-keys";
import { spreadRow } from "../render/session/title";
import type { Row } from "../render/text/row";
import { cutRow, muted, rowWidth, spaces } from "../render/text/row";
import { Rows } from "../rows/rows";
import { useLook } from "../theme/use-look";

/** Actions, and the word for what their keys do. */
export type Hint = readonly [actions: KeyAction | readonly KeyAction[], word: string];

function Band(props: { row: (width: number) => Row }): JSX.Element {
  const look = useLook();
  return (
    <box flexShrink={0} paddingX={1} backgroundColor={look.colors.theme.backgroundPanel}>
      <Rows rows={(width) => [props.row(width)]} />
    </box>
  );
}

/** One line with text at both ends. The left gives way first. */
export function TitleBar(props: { left: Row; right?: Row }): JSX.Element {
  const look = useLook();
  // Most events change nothing here, and must not cost a frame.
  const ends = createMemo(() => ({ left: props.left, right: props.right ?? [] }), undefined, {
    equals: isDeepStrictEqual,
  });
  return <Band row={(width) => spreadRow(ends().left, ends().right, width, look.glyphs)} />;
}

const hintRow = (hints: readonly (readonly [string, string])[]): Row =>
  hints.flatMap(([keys, word], index) => [
    spaces(index > 0 ? 2 : 0),
    { text: keys },
    muted(` ${word}`),
  ]);

/** Key hints after an optional message. Those that do not fit are left out, and the last one stays longest. */
export function HintBar(props: { hints: readonly Hint[]; message?: Row }): JSX.Element {
  const look = useLook();
  const keymap = useKeymap();
  const row = (width: number): Row => {
    const message = props.message?.length ? [...props.message, spaces(3)] : [];
    const hints = props.hints
      .map(([actions, word]) => [keysLabel(keymap(), [actions].flat()), word] as const)
      .filter(([keys]) => keys !== "");
    while (hints.length > 0 && rowWidth([...message, ...hintRow(hints)]) > width)
      hints.splice(Math.max(0, hints.length - 2), 1);
    return cutRow(
      hints.length > 0 ? [...message, ...hintRow(hints)] : (props.message ?? []),
      width,
      look.glyphs.ellipsis,
    );
  };
  return <Band row={row} />;
}
