import type { JSX } from "@opentui/solid";
import { createComponent, createMemo, Show } from "solid-js";
import { isFinished } from "#model";
import { Branch } from "../components/branch";
import { FullContext } from "../components/opening";
import { OutcomeContext } from "../components/outcome";
import { OuterCard } from "../components/tool-card";
import type { CallFacts } from "../render/call/facts";
import { callRows, needsSolid } from "../render/call/rows";
import { rendererOf } from "../render/registry/lookup";
import type { ToolRenderer } from "../render/registry/types";
import type { Trail } from "../render/session/tree";
import { inTree } from "../render/session/tree";
import type { Row } from "../render/text/row";
import { RestingRows } from "../rows/resting-rows";
import { Rows } from "../rows/rows";
import { tracking } from "../theme/changes";
import { Guarded } from "./guarded";
import type { LayoutProps } from "./layout";
import { createWatched, useCallLayout } from "./layout";
import { rendererProps } from "./renderer-props";

export type CallViewProps = LayoutProps & { call: CallFacts; trail?: Trail };

/** A call that a Solid `render` or `body` draws, in its card and behind an error boundary. */
export function SolidCall(props: CallViewProps): JSX.Element {
  const call = createMemo(() => props.call);
  const renderer = createMemo(tracking(() => rendererOf(call(), props.registry)));
  const given = rendererProps(call, () => props.open);
  return (
    <OutcomeContext.Provider value={() => given.outcome}>
      <OuterCard
        status={call().state.status}
        inline={renderer().container !== "block"}
        isCapped={props.isCapped}
      >
        <FullContext.Provider value={() => props.open === true}>
          <Show when={renderer()} keyed>
            {(chosen: ToolRenderer) => <Guarded renderer={chosen} call={given} />}
          </Show>
        </FullContext.Provider>
      </OuterCard>
    </OutcomeContext.Provider>
  );
}

function BranchedCall(props: CallViewProps): JSX.Element {
  return (
    <Branch trail={props.trail ?? ""}>
      <SolidCall {...props} />
    </Branch>
  );
}

function DescribedCall(props: CallViewProps): JSX.Element {
  const call = createWatched(() => props.call);
  const layout = useCallLayout(props, call);
  const rows = (width: number): readonly Row[] =>
    inTree(props.trail ?? "", layout(width), (within) => callRows(call(), within));
  return createComponent(isFinished(call().state.status) ? RestingRows : Rows, { rows });
}

/** One call, as the registry has it drawn: as rows where a description is all there is, and else by Solid. */
export function CallView(props: CallViewProps & { tool: string; name?: string }): JSX.Element {
  const draw = createMemo(
    tracking(() => {
      if (!needsSolid(props, props.registry)) return DescribedCall;
      return props.trail ? BranchedCall : SolidCall;
    }),
  );
  return createMemo(() => createComponent(draw(), props)) as unknown as JSX.Element;
}
