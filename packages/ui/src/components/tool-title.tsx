import type { JSX } from "@opentui/solid";
import { Show } from "solid-js";
import type { ToolStatus } from "../../../model/src/state";
import { oneLine } from "../../../model/src/text/controls";
import { Spinner } from "../spinners/spinner";
import { iconsFor } from "../theme/glyphs";
import { useLook } from "../theme/look";
import type { Color } from "../theme/palette";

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

/** A whole title line. It stays one line high, and its icon turns into a cross when the call fails. */
export function ToolTitle(props: ToolTitleProps): JSX.Element {
  const look = useLook();
  const hasFailed = (): boolean => props.status === "error";
  const icon = (): string =>
    hasFailed() ? look.glyphs.failed : (iconsFor([oneLine(props.icon ?? "•")], look.glyphs.set)[0] ?? "*");
  const fallback = () => <span style={{ fg: look.palette.theme.textMuted }}>{oneLine(props.fallback ?? "")}</span>;
  return (
    <text fg={look.palette.theme.text} wrapMode="none" height={1} flexShrink={0} truncate>
      <Show
        when={props.status === "running"}
        fallback={
          <span style={{ fg: look.palette.ink(hasFailed() ? "error" : (props.color ?? "accent")) }}>{icon()}</span>
        }
      >
        <Spinner name={props.spinner} color={props.color} />
      </Show>{" "}
      <Show when={"when" in props ? props.when : true} fallback={fallback()}>
        {props.children}
      </Show>
    </text>
  );
}
