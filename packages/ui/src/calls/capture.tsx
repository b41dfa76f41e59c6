import type { JSX } from "@opentui/solid";
import { type Component, catchError, createComponent, untrack } from "solid-js";
import { asText } from "#text";
import { FolderContext } from "../components/blocks";
import { InTreeContext } from "../components/branch";
import { FullContext } from "../components/opening";
import { drawOffscreen } from "../host/offscreen";
import type { CallFacts } from "../render/call/facts";
import type { CallLayout, Captured } from "../render/call/rows";
import { bodyLayout, planCall } from "../render/call/rows";
import { animationOf, isHandWritten } from "../render/registry/described";
import { rendererOf } from "../render/registry/lookup";
import type { ToolProps } from "../render/registry/types";
import { bodyProps } from "./animated-call";
import { SolidCall } from "./call-view";
import { FaultContext } from "./layout";
import { rendererProps } from "./renderer-props";

/** What a call's Solid `render` draws or, where it has only a Solid `body`, what that does. */
export async function captureSolid(
  call: CallFacts,
  layout: CallLayout,
  now?: number,
): Promise<Captured> {
  const { look, open, registry } = layout;
  const renderer = rendererOf(call, registry);
  const animation = isHandWritten(renderer) ? undefined : animationOf(renderer);
  let fault: string | undefined;
  const note = (found: string): void => {
    fault ??= found;
  };
  const noteFailure = (error: unknown): [] => {
    note(`failed: ${asText(error)}`);
    return [];
  };
  const content = (): JSX.Element => {
    if (!animation?.body)
      return <SolidCall call={call} open={open} registry={registry} isCapped={layout.isCapped} />;
    const { state } = planCall(animation, call, layout).body;
    const given = rendererProps(
      () => call,
      () => open,
    );
    return (
      state &&
      createComponent(
        animation.body as Component<ToolProps>,
        bodyProps(given, () => state),
      )
    );
  };
  const view = (): JSX.Element => (
    <FolderContext.Provider value={() => layout.folder}>
      <FaultContext.Provider value={note}>
        <InTreeContext.Provider value={layout.isBare === true && !animation}>
          <FullContext.Provider value={() => open === true}>
            {catchError(() => untrack(content), noteFailure)}
          </FullContext.Provider>
        </InTreeContext.Provider>
      </FaultContext.Provider>
    </FolderContext.Provider>
  );
  const width = animation ? bodyLayout(layout).width : layout.width;
  const rows = await drawOffscreen(view, { width, look, now }).catch(noteFailure);
  return { rows, fault };
}
