import type { Entry } from "#model";

/** `auto` is as each tool starts out. For reasoning, it is open while it is the newest thing. */
type Showing = "auto" | "full" | "collapsed" | "hidden";

export type ShowingProps = {
  /** How much of each call is shown, until the reader says otherwise. Default: `auto`. */
  tools?: Showing;
  /** The same for the model's reasoning. Default: `collapsed`. */
  reasoning?: Showing;
};

const showingOf = (
  entry: Entry,
  { tools = "auto", reasoning = "collapsed" }: ShowingProps,
): Showing | undefined =>
  entry.kind === "call"
    ? tools
    : entry.kind === "text" && entry.role === "reasoning"
      ? reasoning
      : undefined;

export const isHidden = (entry: Entry, props: ShowingProps): boolean =>
  showingOf(entry, props) === "hidden";

/** Whether an entry is open where the reader has not said. A call whose prompt shows all of it stays closed. */
export function opensAs(
  entry: Entry,
  props: ShowingProps & { onPermission?: unknown },
  isNewest: boolean,
): boolean | undefined {
  if (entry.kind === "call" && entry.permission && props.onPermission) return false;
  const showing = showingOf(entry, props);
  if (showing === "auto") return entry.kind === "text" ? isNewest : undefined;
  return showing && showing === "full";
}
