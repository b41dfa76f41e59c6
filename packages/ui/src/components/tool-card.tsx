import type { JSX } from "@opentui/solid";
import {
  type Accessor,
  createContext,
  createMemo,
  createSignal,
  onCleanup,
  Show,
  useContext,
} from "solid-js";
import type { ToolStatus } from "#model";
import { BAR_COLORS, barStatus } from "../render/call/rows";
import { fillWidth, Narrowed } from "../rows/width";
import { Bar } from "./bar";
import { InTreeContext } from "./branch";
import { OutcomeContext } from "./outcome";

export type ToolCardProps = {
  /** Colours the bar. */
  status?: ToolStatus;
  /** Leaves out the bar, for a call of one line. Default: false. */
  inline?: boolean;
  children?: JSX.Element;
};

/** Lets a card inside another take over the outer one's bar, so that no call is framed twice. */
const FrameContext = createContext<((card: ToolCardProps) => void) | undefined>();

/** A card that is always drawn, also inside another call's. */
export function OuterCard(props: ToolCardProps & { isCapped?: boolean }): JSX.Element {
  const gutter = useContext(InTreeContext) ? 0 : 2;
  const [inner, setInner] = createSignal<readonly Accessor<ToolCardProps>[]>([]);
  const outcome = useContext(OutcomeContext);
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
        <Bar
          isCapped={props.isCapped}
          color={
            BAR_COLORS[barStatus(outcome(), card().status ?? props.status ?? "pending")] ?? "border"
          }
        />
      </Show>
    </box>
  );
}

/** The frame around a call. Its children are boxes or texts. */
export function ToolCard(props: ToolCardProps): JSX.Element {
  const takeOver = useContext(FrameContext);
  if (!takeOver) return OuterCard(props);
  takeOver(props);
  return (
    <box ref={fillWidth} flexShrink={0}>
      {props.children}
    </box>
  );
}
