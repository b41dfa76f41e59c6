import type { JSX } from "@opentui/solid";
import { createContext, Show, useContext } from "solid-js";
import type { ToolStatus } from "../../../model/src/state";
import { oneLine } from "../../../model/src/text/controls";
import { Spinner } from "../spinners/spinner";
import { iconsFor } from "../theme/glyphs";
import { useLook } from "../theme/look";
import type { Color } from "../theme/palette";

/** Whether the call around a title waits for approval. */
export const WaitingContext = createContext<() => boolean>(() => false);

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

/** A whole title line. It stays one line high, says when its call waits for approval, and has a cross when it fails. */
export function ToolTitle(props: ToolTitleProps): JSX.Element {
  const look = useLook();
  const isWaiting = useContext(WaitingContext);
  const hasFailed = (): boolean => props.status === "error";
  const icon = (): string =>
    hasFailed() ? look.glyphs.failed : (iconsFor([oneLine(props.icon ?? "•")], look.glyphs.set)[0] ?? "*");
  const fallback = () => <span style={{ fg: look.palette.theme.textMuted }}>{oneLine(props.fallback ?? "")}</span>;
  return (
    <text fg={look.palette.theme.text} wrapMode="none" height={1} flexShrink={0} truncate>
      <Show
        when={props.status === "running" && !isWaiting()}
        fallback={
          <span style={{ fg: look.palette.ink(hasFailed() ? "error" : (props.color ?? "accent")) }}>{icon()}</span>
        }
      >
        <Spinner name={props.spinner} color={props.color} />
      </Show>{" "}
      <Show when={isWaiting()}>
        <span style={{ fg: look.palette.theme.warning }}>needs approval: </span>
      </Show>
      <Show when={"when" in props ? props.when : true} fallback={fallback()}>
        {props.children}
      </Show>
    </text>
  );
}
