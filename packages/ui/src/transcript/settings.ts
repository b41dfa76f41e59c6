import type { Accessor } from "solid-js";
import { createMemo } from "solid-js";
import { usePace } from "../motion/clock";
import { needsSolid } from "../render/call/rows";
import { FRAME_INTERVAL } from "../render/motion/live";
import type { ViewSettings } from "../render/view/settings";
import { trackChanges } from "../theme/changes";
import type { ScreenLook } from "../theme/use-look";
import { useLook } from "../theme/use-look";
import type { SessionProps } from "./session-scope";

export type ScreenSettings = ViewSettings & { look: ScreenLook };

/** A view's settings, from a transcript's props and the screen's look. `own` adds those of one kind of transcript. */
export function createSettings(
  props: SessionProps & { idle?: boolean },
  own: () => Partial<Omit<ViewSettings, "look">> = () => ({}),
): Accessor<ScreenSettings> {
  const reactive = useLook();
  const pace = usePace();
  // A view tells looks apart by their identity.
  const look = createMemo((): ScreenLook => {
    trackChanges();
    return { ...reactive };
  });
  return createMemo(() => {
    const { registry, tools, reasoning, thinking, idle } = props;
    return {
      look: look(),
      registry,
      tools,
      reasoning,
      thinking,
      idle,
      hasPrompt: props.hasPrompt ?? props.onPermission !== undefined,
      isDistant: pace() !== FRAME_INTERVAL,
      mounts: (call) => needsSolid(call, registry),
      ...own(),
    };
  });
}
