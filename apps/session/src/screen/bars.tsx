import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { Lines } from "../../../../packages/ui/src/components/lines";
import { cutLine, type Line, lineWidth, muted, spaces } from "../../../../packages/ui/src/text/line";
import { useLook } from "../../../../packages/ui/src/theme/look";

/** A key, and what it does. */
export type Hint = readonly [key: string, action: string];

/** One line with text at both ends. The left gives way first. */
export function TitleBar(props: { left: Line; right?: Line }): JSX.Element {
  const look = useLook();
  // Most events change nothing here, and must not cost a frame.
  const ends = createMemo(() => ({ left: props.left, right: props.right ?? [] }), undefined, {
    equals: Bun.deepEquals,
  });
  const line = (width: number): Line[] => {
    const right = cutLine(
      ends().right,
      Math.max(0, width - Math.min(12, lineWidth(ends().left) + 2)),
      look.glyphs.ellipsis,
    );
    const left = cutLine(ends().left, width - lineWidth(right) - 2, look.glyphs.ellipsis);
    return [[...left, spaces(width - lineWidth(left) - lineWidth(right)), ...right]];
  };
  return (
    <box flexShrink={0} paddingX={1} backgroundColor={look.palette.theme.backgroundPanel}>
      <Lines lines={line} />
    </box>
  );
}

const hintLine = (hints: readonly Hint[]): Line =>
  hints.flatMap(([key, action], index) => [spaces(index > 0 ? 2 : 0), { text: key }, muted(` ${action}`)]);

/** Key hints after an optional message. Those that do not fit are left out, and the last one stays longest. */
export function HintBar(props: { hints: readonly Hint[]; message?: Line }): JSX.Element {
  const look = useLook();
  const line = (width: number): Line[] => {
    const message = props.message?.length ? [...props.message, spaces(3)] : [];
    const hints = [...props.hints];
    while (hints.length > 0 && lineWidth([...message, ...hintLine(hints)]) > width)
      hints.splice(Math.max(0, hints.length - 2), 1);
    return [
      cutLine(hints.length > 0 ? [...message, ...hintLine(hints)] : (props.message ?? []), width, look.glyphs.ellipsis),
    ];
  };
  return (
    <box flexShrink={0} paddingX={1} backgroundColor={look.palette.theme.backgroundPanel}>
      <Lines lines={line} />
    </box>
  );
}
