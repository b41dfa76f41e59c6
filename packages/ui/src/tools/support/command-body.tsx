import type { JSX } from "@opentui/solid";
import { Show } from "solid-js";
import { revealText } from "../../../../model/src/text/controls";
import { Code, Output, type ToolProps } from "../../kit";
import { commandText, fitsHeader } from "./subjects";

/** The tail of a command's output. Opened, all of it, after the command where the header had to cut or clean that. */
export function CommandBody(props: ToolProps<{ input: { command: string }; metadata: object }>): JSX.Element {
  const command = (): string => revealText(commandText(props.state.input.command));
  return (
    <>
      <Show when={props.open && (!fitsHeader(command()) || command().includes("<U+"))}>
        <Code text={`$ ${command()}`} language="bash" />
      </Show>
      <Output text={"output" in props.state ? props.state.output : ""} head={0} tail={4} />
    </>
  );
}
