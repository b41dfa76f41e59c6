import type { JSX } from "@opentui/solid";
import { createContext } from "solid-js";
import type { Trail } from "../render/session/tree";
import { branchMargins, branchWidth } from "../render/session/tree";
import type { Row } from "../render/text/row";
import { Styled } from "../rows/styled";
import { createHeight, Narrowed } from "../rows/width";
import { useLook } from "../theme/use-look";

/** True inside a tree, whose lines stand in for a card's own bar. */
export const InTreeContext = createContext(false);

/** A Solid renderer's place in a tree. */
export function Branch(props: { trail: Trail; children: JSX.Element }): JSX.Element {
  const look = useLook();
  const [height, measure] = createHeight(1);
  const margins = (): Row[] => {
    const [first, rest] = branchMargins(props.trail, look.glyphs);
    return Array.from({ length: height() }, (_, index) => (index === 0 ? first : rest));
  };
  return (
    <box paddingLeft={branchWidth(props.trail)} flexShrink={0} onSizeChange={measure}>
      <box position="absolute" left={0} top={0}>
        <Styled rows={margins()} />
      </box>
      <InTreeContext.Provider value={true}>
        <Narrowed by={branchWidth(props.trail)}>{props.children}</Narrowed>
      </InTreeContext.Provider>
    </box>
  );
}
