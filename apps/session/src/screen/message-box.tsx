import type { KeyBinding, TextareaRenderable } from "@opentui/core";
import type { JSX } from "solid-js";
import { useLook } from "../../../../packages/ui/src/theme/look";

const BINDINGS: KeyBinding[] = [
  { name: "return", action: "submit" },
  { name: "return", shift: true, action: "newline" },
  { name: "j", ctrl: true, action: "newline" },
  { name: "linefeed", action: "newline" },
];

type MessageInputProps = { focused: boolean; ref: (box: TextareaRenderable) => void; onSubmit: (text: string) => void };

/** The box in which a message is typed. What is pasted keeps its line ends. */
export function MessageInput(props: MessageInputProps): JSX.Element {
  const look = useLook();
  let box: TextareaRenderable;
  return (
    <box
      flexDirection="row"
      flexShrink={0}
      paddingX={1}
      columnGap={1}
      backgroundColor={look.palette.theme.backgroundElement}
    >
      <text fg={look.palette.ink(props.focused ? "accent" : "textMuted")} flexShrink={0}>
        {look.glyphs.prompt}
      </text>
      <textarea
        ref={(node: TextareaRenderable) => {
          box = node;
          props.ref(node);
        }}
        flexGrow={1}
        maxHeight={6}
        focused={props.focused}
        keyBindings={BINDINGS}
        placeholder="Type a message"
        placeholderColor={look.palette.theme.textMuted}
        textColor={look.palette.theme.text}
        focusedTextColor={look.palette.theme.text}
        onSubmit={() => {
          const text = box.plainText;
          box.setText("");
          props.onSubmit(text);
        }}
      />
    </box>
  );
}
