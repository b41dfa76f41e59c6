import type { KeyEvent } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { useKeyboard, useRenderer } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createContext, createMemo, useContext } from "solid-js";
import type { KeyAction, KeyBindings, Keymap } from "./keymap";
import { DEFAULT_KEYMAP, keyName, rebind } from "./keymap";
import { isPrintable } from "./typing";

const KeymapContext = createContext<Accessor<Keymap>>(() => DEFAULT_KEYMAP);

export const useKeymap = (): Accessor<Keymap> => useContext(KeymapContext);

/** Rebinds keys for the components inside it. Their hints and their help follow. */
export function KeysProvider(props: {
  bindings: KeyBindings;
  children?: JSX.Element;
}): JSX.Element {
  const outer = useKeymap();
  return (
    <KeymapContext.Provider value={createMemo(() => rebind(outer(), props.bindings))}>
      {props.children}
    </KeymapContext.Provider>
  );
}

/** A handler that returns false leaves the key to others. */
export type KeyHandlers = Partial<Record<KeyAction, (key: KeyEvent) => unknown>>;

/** Runs the handler of each key's action. A key that types something is left to a text box that has focus. */
export function useKeys(
  handlers: KeyHandlers,
  isActive: (action: KeyAction) => boolean = () => true,
): void {
  const renderer = useRenderer();
  const keymap = useKeymap();
  // A whole screen has over ten listeners, and the runtime would print a warning of a leak over it.
  renderer.keyInput.setMaxListeners(Math.max(renderer.keyInput.getMaxListeners(), 100));
  useKeyboard((key) => {
    if (key.defaultPrevented || (renderer.currentFocusedEditor && isPrintable(key))) return;
    const name = keyName(key);
    for (const [action, handle] of Object.entries(handlers) as [
      KeyAction,
      (key: KeyEvent) => unknown,
    ][]) {
      if (keymap()[action].includes(name) && isActive(action) && handle(key) !== false)
        return key.preventDefault();
    }
  });
}
