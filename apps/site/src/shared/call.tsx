import { defineComponent, h, ref, watchPostEffect } from "vue";
import type { CallInput, Registry } from "#render";
import type { ToolglowCall } from "#web/call-element";
import "./elements";
import type { PageLook } from "./look";

/** A sample call as if it had started, or ended, at this very moment. */
function happeningNow(call: CallInput): CallInput {
  const move = <One extends Pick<CallInput, "state" | "calls">>(one: One): One => {
    const { state } = one;
    const calls = one.calls?.map(move);
    if (!("time" in state) || !state.time) return { ...one, calls };
    const now = Date.now();
    const { start, end }: { start: number; end?: number } = state.time;
    const time = end === undefined ? { start: now } : { start: now - (end - start), end: now };
    return { ...one, calls, state: { ...state, time } };
  };
  return move(call);
}

/** `<toolglow-call>`. Each call that it is given happens at that moment, so a finished one lands. */
export const LiveCall = defineComponent(
  (props: { call: CallInput; look: PageLook; open?: boolean; registry?: Registry }) => {
    const element = ref<HTMLElement>();
    watchPostEffect(() => {
      const { tool, name, state, permission, progress, calls } = happeningNow(props.call);
      Object.assign(element.value ?? {}, { tool, name, state, permission, progress, calls });
    });
    watchPostEffect(() => {
      const { look, open, registry } = props;
      Object.assign(element.value ?? {}, { ...look, open, registry });
    });
    return () => h("toolglow-call", { ref: element });
  },
  { props: ["call", "look", "open", "registry"] },
);

/** Plays the landing of every finished call within an element again. */
export function replayAll(parent: HTMLElement | undefined): void {
  for (const call of parent?.querySelectorAll<ToolglowCall>("toolglow-call") ?? []) call.replay();
}
