import type { KeyBinding, TextareaRenderable } from "@opentui/core";
import type { JSX } from "solid-js";
import { useLook } from "../../../../packages/ui/src/internal";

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
      backgroundColor={look.colors.theme.backgroundElement}
    >
      <text fg={look.colors.ink(props.focused ? "accent" : "textMuted")} flexShrink={0}>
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
        placeholderColor={look.colors.theme.textMuted}
        textColor={look.colors.theme.text}
        focusedTextColor={look.colors.theme.text}
        onSubmit={() => {
          const text = box.plainText;
          box.setText("");
          props.onSubmit(text);
        }}
      />
    </box>
  );
}
