import type { JSX } from "@opentui/solid";
import { Show, useContext } from "solid-js";
import type { ToolStatus } from "#model";
import { oneLine } from "#text";
import { Spinner } from "../motion/spinner";
import { iconsFor } from "../render/theme/glyphs";
import type { Color } from "../render/theme/palette";
import { useLook } from "../theme/use-look";
import { OutcomeContext, useTrueMark } from "./outcome";

export type ToolTitleProps = {
  icon?: string;
  /** Shown until `when` is truthy. */
  fallback?: string;
  /** Default: true. */
  when?: unknown;
  status?: ToolStatus;
  /** Of the icon. Default: the theme's accent. */
  color?: Color;
  /** The preset that stands in for the icon while `status` is `running`. Default: `braille_fade`. */
  spinner?: string;
  /** Spans and strings. */
  children?: JSX.Element;
};

/** A whole title line. It stays one line high, says when its call waits for approval, and has the call's own mark unless that went well. */
export function ToolTitle(props: ToolTitleProps): JSX.Element {
  const look = useLook();
  const outcome = useContext(OutcomeContext);
  const isWaiting = (): boolean => outcome() === "waiting";
  const trueMark = useTrueMark();
  const icon = (): { text: string; color: Color } => {
    const failed =
      props.status === "error"
        ? ({ text: look.glyphs.failed, color: "error" } as const)
        : undefined;
    const text = iconsFor([oneLine(props.icon ?? "•")], look.glyphs.set)[0] ?? "*";
    return trueMark() ?? failed ?? { text, color: props.color ?? "accent" };
  };
  const fallback = () => (
    <span style={{ fg: look.colors.theme.textMuted }}>{oneLine(props.fallback ?? "")}</span>
  );
  return (
    <text fg={look.colors.theme.text} wrapMode="none" height={1} flexShrink={0} truncate>
      <Show
        when={props.status === "running" && !isWaiting()}
        fallback={<span style={{ fg: look.colors.ink(icon().color) }}>{icon().text}</span>}
      >
        <Spinner name={props.spinner} color={props.color} />
      </Show>{" "}
      <Show when={isWaiting()}>
        <span style={{ fg: look.colors.theme.warning }}>needs approval: </span>
      </Show>
      <Show when={"when" in props ? props.when : true} fallback={fallback()}>
        {props.children}
      </Show>
    </text>
  );
}
