import type { Accessor } from "solid-js";
import { createContext, useContext } from "solid-js";
import type { Outcome } from "#model";
import { MARKS } from "../render/call/marks";
import type { ThemeRole } from "../render/theme/roles";
import { useLook } from "../theme/use-look";

/** The outcome of the call around a component. */
export const OutcomeContext = createContext<Accessor<Outcome | undefined>>(() => undefined);

/** The mark of the call around a component, where that call is over and has not simply completed. */
export function useTrueMark(): Accessor<{ text: string; color: ThemeRole } | undefined> {
  const look = useLook();
  const outcome = useContext(OutcomeContext);
  return () => {
    const current = outcome();
    if (current === "started") return { text: look.glyphs.active, color: "primary" };
    const mark =
      current && current !== "completed" && current !== "waiting" ? MARKS[current] : undefined;
    return mark && { text: look.glyphs[mark[0]], color: mark[1] };
  };
}
