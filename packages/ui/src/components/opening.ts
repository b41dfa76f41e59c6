import { type Accessor, createContext, createSignal, useContext } from "solid-js";

/** Whether the call around a block is open in full. */
export const FullContext = createContext<Accessor<boolean>>();

export type OpeningProps = {
  /** Shows everything. Default: as the call around it is opened or, outside a call, by a click. */
  full?: boolean;
};

export function createOpening(props: OpeningProps): {
  isFull: Accessor<boolean>;
  onClick?: () => void;
} {
  const inherited = useContext(FullContext);
  if (inherited) return { isFull: () => props.full ?? inherited() };
  const [isClicked, setClicked] = createSignal(false);
  return { isFull: () => props.full ?? isClicked(), onClick: () => setClicked(!isClicked()) };
}
