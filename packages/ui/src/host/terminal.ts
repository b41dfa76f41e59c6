import type { CliRenderer } from "@opentui/core";
import { type Accessor, createSignal } from "solid-js";
import { followWidthMethod } from "../render/text/width";

/** What the renderer knows of its terminal, as signals. */
export type Terminal = {
  mode: Accessor<"dark" | "light" | null>;
  isBlurred: Accessor<boolean>;
  /** Unfocused, or at the far end of a network. */
  isDistant: Accessor<boolean>;
};

const terminals = new WeakMap<CliRenderer, Terminal>();

/** One set of listeners serves every component, and goes when the renderer does. */
export function terminalOf(renderer: CliRenderer): Terminal {
  const known = terminals.get(renderer);
  if (known) return known;
  const [mode, setMode] = createSignal(renderer.themeMode ?? null);
  const [isBlurred, setBlurred] = createSignal(false);
  const isRemote = renderer.capabilities?.remote === true;
  followWidthMethod(renderer.widthMethod);
  renderer.on("capabilities", () => followWidthMethod(renderer.widthMethod));
  renderer.on("theme_mode", setMode);
  renderer.on("blur", () => setBlurred(true));
  renderer.on("focus", () => setBlurred(false));
  const terminal = { mode, isBlurred, isDistant: () => isRemote || isBlurred() };
  terminals.set(renderer, terminal);
  return terminal;
}
