import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { oneLine } from "../../../model/src/text/controls";
import { asText } from "../../../model/src/values";
import { createMorph } from "../motion/primitives";
import { type Line, muted, type Style, spaces } from "../text/line";
import { textLines } from "../text/terminal-text";
import { hang, wrapWords } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";
import { useLook } from "../theme/look";
import type { ThemeRole } from "../theme/roles";
import { Lines } from "./lines";
import { fillWidth } from "./width";

export type CheckItem = {
  label: string;
  /** Default: `pending`. */
  status?: "pending" | "active" | "completed" | "cancelled" | "warning" | "error";
  /** Muted text under the label. */
  detail?: string;
};

export type CheckListProps = {
  items: readonly CheckItem[];
  /** While false, the active item rests. Default: true. */
  active?: boolean;
};

const LOOKS: Readonly<Record<NonNullable<CheckItem["status"]>, [mark: keyof Glyphs, ThemeRole, label: Style]>> = {
  pending: ["open", "textMuted", {}],
  active: ["active", "warning", { bold: true }],
  completed: ["completed", "success", { color: "textMuted" }],
  cancelled: ["cancelled", "textMuted", { color: "textMuted", strikethrough: true }],
  warning: ["warning", "warning", {}],
  error: ["failed", "error", {}],
};

const UNICODE_FRAMES = ["●", "◉", "◎", "◉"];
const ASCII_FRAMES = ["*", ">"];

export function checkLines(items: readonly CheckItem[], width: number, glyphs: Glyphs, activeMark?: string): Line[] {
  return items.flatMap((item) => {
    const [mark, color, style] = LOOKS[item.status ?? "pending"] ?? LOOKS.pending;
    const label = wrapWords([{ ...style, text: oneLine(asText(item.label)) }], width - 2);
    const detail = item.detail ? textLines(item.detail).flatMap((line) => wrapWords([muted(line)], width - 2)) : [];
    return hang([...label, ...detail], [{ text: `${activeMark ?? glyphs[mark]} `, color }], [spaces(2)]);
  });
}

/** Items with a mark each. The first active one moves. */
export function CheckList(props: CheckListProps): JSX.Element {
  const look = useLook();
  const parts = createMemo(() => {
    const { items } = props;
    const found = items.findIndex((item) => item.status === "active");
    const index = found < 0 ? items.length : found;
    return { before: items.slice(0, index), moving: items.slice(index, index + 1), after: items.slice(index + 1) };
  });
  const mark = createMorph(() => (look.glyphs.set === "ascii" ? ASCII_FRAMES : UNICODE_FRAMES), {
    active: () => parts().moving.length > 0 && (props.active ?? true),
  });
  return (
    <box ref={fillWidth} flexShrink={0}>
      <Lines lines={(width) => checkLines(parts().before, width, look.glyphs)} />
      <Lines lines={(width) => checkLines(parts().moving, width, look.glyphs, mark())} />
      <Lines lines={(width) => checkLines(parts().after, width, look.glyphs)} />
    </box>
  );
}
