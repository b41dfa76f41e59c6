import { Renderable } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import {
  catchError,
  children,
  createComponent,
  createComputed,
  createEffect,
  createMemo,
  createSignal,
  on,
  Show,
  untrack,
  useContext,
} from "solid-js";
import { asText } from "#text";
import { faultRow } from "../render/call/rows";
import { isHandWritten } from "../render/registry/described";
import type { ToolProps, ToolRenderer } from "../render/registry/types";
import { GenericTool } from "../render/tools/generic";
import { Rows } from "../rows/rows";
import { useLook } from "../theme/use-look";
import { componentOf } from "./animated-call";
import { inkUncoloredTexts } from "./default-ink";
import { FaultContext } from "./layout";

function StandIn(props: { call: ToolProps; fault: string }): JSX.Element {
  const look = useLook();
  const report = useContext(FaultContext);
  createEffect(() => report?.(props.fault));
  return (
    <>
      {createComponent(componentOf(GenericTool), props.call)}
      <Rows rows={(width) => [faultRow(props.fault, width, look.glyphs)]} />
    </>
  );
}

const NOTHING: readonly unknown[] = [undefined, null, true, false, ""];

function Checked(props: { renderer: ToolRenderer; call: ToolProps }): JSX.Element {
  const drawn = children(() => createComponent(componentOf(props.renderer), props.call));
  const look = useLook();
  if (isHandWritten(props.renderer)) {
    createEffect(
      on([drawn.toArray, () => props.call.state, () => look.colors], ([parts, , { theme }]) => {
        for (const part of parts)
          if (part instanceof Renderable) inkUncoloredTexts(part, theme.text);
      }),
    );
  }
  const fault = (): string | undefined => {
    const parts = drawn.toArray().filter((part) => !NOTHING.includes(part));
    if (parts.length === 0) return "drew nothing";
    return parts.every((part) => part instanceof Renderable)
      ? undefined
      : "returned text outside a <text>";
  };
  return (
    <Show when={fault()} fallback={drawn.toArray().filter((part) => part !== "")}>
      <StandIn call={props.call} fault={fault() ?? ""} />
    </Show>
  );
}

/** Runs a renderer. Where it throws or draws nothing, the generic one takes over, with a note. */
export function Guarded(props: { renderer: ToolRenderer; call: ToolProps }): JSX.Element {
  const [thrown, setThrown] = createSignal<string>();
  // What failed on half an input may well work on the whole.
  const status = createMemo(() => props.call.state.status);
  createComputed(on(status, () => setThrown(undefined), { defer: true }));
  // One error sets off others, and the first is the cause.
  const remember = (error: unknown): void =>
    void setThrown((first) => first ?? `failed: ${asText(error)}`);
  return (
    <Show
      when={thrown() === undefined}
      fallback={<StandIn call={props.call} fault={thrown() ?? ""} />}
    >
      {catchError(
        () => untrack(() => <Checked renderer={props.renderer} call={props.call} />),
        remember,
      )}
    </Show>
  );
}
