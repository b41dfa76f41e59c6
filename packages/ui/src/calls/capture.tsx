import type { JSX } from "@opentui/solid";
import { catchError, createComponent, untrack } from "solid-js";
import { asText } from "#model";
import { FolderContext } from "../components/blocks";
import { InTreeContext } from "../components/branch";
import { FullContext } from "../components/opening";
import { drawOffscreen } from "../host/offscreen";
import type { CallFacts } from "../render/call/facts";
import type { CallLayout } from "../render/call/rows";
import { bodyLayout, planCall } from "../render/call/rows";
import { rendererOf } from "../render/registry/lookup";
import type { Captured } from "../render/registry/solid-host";
import { definedRenders } from "../render/registry/solid-host";
import { bodyProps } from "./animated-call";
import { SolidCall } from "./call-view";
import { FaultContext } from "./guarded";
import { rendererProps } from "./renderer-props";

/** What a call's Solid `render` draws or, where it has only a Solid `body`, what that does. */
export async function captureSolid(
  call: CallFacts,
  layout: CallLayout,
  now?: number,
): Promise<Captured> {
  const { look, open, registry } = layout;
  const animation = definedRenders.get(rendererOf(call, registry).render);
  let fault: string | undefined;
  const note = (found: string): void => {
    fault ??= found;
  };
  const content = (): JSX.Element => {
    if (!animation?.body)
      return <SolidCall call={call} open={open} registry={registry} isCapped={layout.isCapped} />;
    const { state } = planCall(animation, call, layout).body;
    return (
      state &&
      createComponent(
        animation.body,
        bodyProps(
          rendererProps(
            () => call,
            () => open,
          ),
          () => state,
        ),
      )
    );
  };
  const view = (): JSX.Element => (
    <FolderContext.Provider value={() => layout.folder}>
      <FaultContext.Provider value={note}>
        <InTreeContext.Provider value={layout.isBare === true && !animation}>
          <FullContext.Provider value={() => open === true}>
            {catchError(
              () => untrack(content),
              (error) => note(`failed: ${asText(error)}`),
            )}
          </FullContext.Provider>
        </InTreeContext.Provider>
      </FaultContext.Provider>
    </FolderContext.Provider>
  );
  const width = animation ? bodyLayout(layout).width : layout.width;
  const rows = await drawOffscreen(view, { width, look, now }).catch((error) => {
    note(`failed: ${asText(error)}`);
    return [];
  });
  return { rows, fault };
}
