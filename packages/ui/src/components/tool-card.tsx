import type { JSX } from "@opentui/solid";
import { type Accessor, createContext, createMemo, createSignal, onCleanup, Show, useContext } from "solid-js";
import type { ToolStatus } from "../../../model/src/state";
import type { ThemeRole } from "../theme/roles";
import { Bar } from "./bar";
import { InTreeContext } from "./branch";
import { fillWidth, Narrowed } from "./width";

export type ToolCardProps = {
  /** Colours the bar. */
  status?: ToolStatus;
  /** Leaves out the bar, for a call of one line. Default: false. */
  inline?: boolean;
  children?: JSX.Element;
};

const BAR_COLORS: Readonly<Record<ToolStatus, ThemeRole>> = {
  pending: "border",
  running: "primary",
  completed: "border",
  error: "error",
};

/** Lets a card inside another take over the outer one's bar, so that no call is framed twice. */
const FrameContext = createContext<((card: ToolCardProps) => void) | undefined>();

/** A card that is always drawn, also inside another call's. */
export function Frame(props: ToolCardProps): JSX.Element {
  const gutter = useContext(InTreeContext) ? 0 : 2;
  const [inner, setInner] = createSignal<readonly Accessor<ToolCardProps>[]>([]);
  const card: Accessor<ToolCardProps> = () => inner().at(-1)?.() ?? props;
  const takeOver = (taker: ToolCardProps): void => {
    // Read here, in the inner card's scope, so that a prop that throws stays within its renderer's error boundary.
    const values = createMemo(() => ({ status: taker.status, inline: taker.inline }));
    setInner((cards) => [...cards, values]);
    onCleanup(() => setInner((cards) => cards.filter((other) => other !== values)));
  };
  return (
    <box ref={fillWidth} paddingLeft={gutter} flexShrink={0}>
      <FrameContext.Provider value={takeOver}>
        <Narrowed by={gutter}>{props.children}</Narrowed>
      </FrameContext.Provider>
      <Show when={gutter > 0 && !card().inline}>
        <Bar glyph="bar" color={BAR_COLORS[card().status ?? props.status ?? "pending"] ?? "border"} />
      </Show>
    </box>
  );
}

/** The frame around a call. Its children are boxes or texts. */
export function ToolCard(props: ToolCardProps): JSX.Element {
  const takeOver = useContext(FrameContext);
  if (!takeOver) return Frame(props);
  takeOver(props);
  return (
    <box ref={fillWidth} flexShrink={0}>
      {props.children}
    </box>
  );
}
