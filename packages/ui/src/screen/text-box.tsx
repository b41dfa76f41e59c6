import type { InputRenderable } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { meantKey } from "../input/layouts";
import { useLook } from "../theme/use-look";

export type TextBoxProps = {
  label: string;
  placeholder?: string;
  focused: boolean;
  onInput?: (text: string) => void;
  /** The box is emptied afterwards. */
  onSubmit?: (text: string) => void;
};

/** A line to type in, after a label. */
export function TextBox(props: TextBoxProps): JSX.Element {
  const look = useLook();
  let input: InputRenderable | undefined;
  const submit = (): void => {
    const text = input?.value ?? "";
    props.onSubmit?.(text);
    if (props.onSubmit && input && !input.isDestroyed) input.value = "";
  };
  return (
    <box
      flexDirection="row"
      flexShrink={0}
      paddingX={1}
      columnGap={1}
      backgroundColor={look.colors.theme.backgroundElement}
    >
      <text fg={look.colors.ink(props.focused ? "accent" : "textMuted")} flexShrink={0}>
        {props.label}
      </text>
      <input
        ref={input}
        flexGrow={1}
        maxLength={100_000}
        focused={props.focused}
        placeholder={props.placeholder}
        placeholderColor={look.colors.theme.textMuted}
        textColor={look.colors.theme.text}
        focusedTextColor={look.colors.theme.text}
        cursorColor={look.colors.theme.text}
        onInput={(text) => props.onInput?.(text)}
        onKeyDown={(key) => {
          if (input?.handleKeyPress(meantKey(key))) key.preventDefault();
        }}
        onSubmit={submit}
      />
    </box>
  );
}
