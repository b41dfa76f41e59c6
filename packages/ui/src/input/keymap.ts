import type { KeyEvent } from "@opentui/core";
import { meantKey } from "./layouts";

type Binding = readonly [keys: string, help?: string];

/** Every key, by its action. An action with no help of its own shares the line of the one before it. */
const BINDINGS = {
  "list.down": ["j down", "select a call"],
  "list.up": ["k up"],
  "list.toggle": ["enter", "open or close it, as a click does"],
  "list.open": ["l right", "show all of it, or none"],
  "list.close": ["h left"],
  "list.scrollDown": ["shift+j shift+down", "scroll, as the wheel does"],
  "list.scrollUp": ["shift+k shift+up"],
  "list.pageUp": ["pageup", "scroll by a page"],
  "list.pageDown": ["pagedown"],
  "list.halfPageUp": ["ctrl+u", "scroll by half a page"],
  "list.halfPageDown": ["ctrl+d"],
  "list.top": ["g home", "go to the top, or stick to the bottom"],
  "list.bottom": ["shift+g end"],
  "list.previousPrompt": ["[ {", "previous or next prompt, or file"],
  "list.nextPrompt": ["] }"],
  "list.clear": ["escape", "clear the search, filter and selection"],
  "session.search": ["/", "search prompts, subjects and output"],
  "session.nextMatch": ["n", "next or previous match"],
  "session.previousMatch": ["shift+n"],
  "session.nextFailure": ["e", "next or previous failure"],
  "session.previousFailure": ["shift+e"],
  "session.filter": ["f", "filter by tool or status"],
  "session.copy": ["y", "copy the selected call's output"],
  "session.copySubject": ["c shift+y", "copy its command or path"],
  "session.changes": ["d", "what changed: in all, or in this turn"],
  "session.turnChanges": ["shift+d"],
  "session.failures": ["x", "what went wrong, by command"],
  "session.outline": ["o", "outline of the turns"],
  "session.summary": ["s", "summary: time, failures, files, tokens"],
  "session.help": ["?", "this help"],
  "replay.pause": ["space", "pause the replay"],
  "replay.faster": ["+ =", "change its speed"],
  "replay.slower": ["-"],
  "composer.send": ["enter", "send the message, or queue it during a turn"],
  "composer.newLine": ["ctrl+j shift+enter alt+enter", "start a new line"],
  "composer.earlier": ["up ctrl+p", "a queued or an earlier message"],
  "composer.later": ["down ctrl+n"],
  "composer.complete": ["tab", "complete a /command or an @file"],
  "composer.editor": ["ctrl+g", "write the message in your editor"],
  "composer.erase": ["backspace", "erase a character, or a whole paste"],
  "composer.eraseWord": ["ctrl+w", "erase a word"],
  "composer.lineStart": ["home", "go to the start or the end of the line"],
  "composer.lineEnd": ["end"],
  "composer.yank": ["ctrl+y", "bring back what was last erased"],
  "composer.undo": ["ctrl+_ ctrl+- ctrl+shift+- ctrl+shift+_ ctrl+/ super+z", "undo or redo"],
  "composer.redo": ["ctrl+. super+shift+z"],
  "agent.retry": ["ctrl+r", "try a failed turn again"],
  "agent.nextMode": ["shift+tab", "step through the agent's modes"],
  "agent.browse": ["tab", "move between the message box and the list"],
  "agent.cancel": ["escape", "cancel the turn, and then stop the agent"],
  "agent.quit": ["ctrl+d", "quit, where the message box is empty"],
  "request.allowOnce": ["y"],
  "request.allowAlways": ["a"],
  "request.rejectOnce": ["n"],
  "request.rejectAlways": ["r"],
  "menu.previous": ["up left ctrl+p"],
  "menu.next": ["down right ctrl+n"],
  "menu.confirm": ["enter"],
  "menu.back": ["escape"],
  "gallery.nextGroup": ["tab"],
  "gallery.previousGroup": ["shift+tab"],
  "gallery.more": ["space"],
  "gallery.copy": ["c"],
  "gallery.theme": ["t"],
  "gallery.glyphs": ["g"],
  "gallery.motion": ["m"],
  "gallery.replay": ["r"],
  "gallery.slow": ["s"],
  "screen.repaint": ["ctrl+l", "repaint"],
  "screen.suspend": ["ctrl+z", "suspend"],
  "screen.quit": ["q", "quit"],
  "screen.interrupt": ["ctrl+c"],
} as const satisfies Record<string, Binding>;

export type KeyAction = keyof typeof BINDINGS;

/** Keys by action, each written as `j`, `shift+g`, `ctrl+d`, `alt+b`, `enter` or `pageup`. An empty list unbinds. */
export type KeyBindings = Partial<Record<KeyAction, readonly string[]>>;

export type Keymap = Readonly<Record<KeyAction, readonly string[]>>;

const TABLE: Readonly<Record<KeyAction, Binding>> = BINDINGS;

export const DEFAULT_KEYMAP = Object.fromEntries(
  Object.entries(TABLE).map(([action, [keys]]) => [action, keys.split(" ")]),
) as unknown as Keymap;

export function rebind(keymap: Keymap, bindings: KeyBindings): Keymap {
  const unknown = Object.keys(bindings).find((action) => !Object.hasOwn(TABLE, action));
  if (unknown)
    throw new Error(
      `There is no key action "${unknown}". The actions are ${Object.keys(TABLE).join(", ")}.`,
    );
  return { ...keymap, ...bindings };
}

/** A key as a binding names it. A symbol goes by what it types, whichever keys make that. */
export function keyName(key: KeyEvent): string {
  const meant = meantKey(key);
  const { name, sequence, ctrl, meta, shift } = meant;
  if (!ctrl && !meta && /^[!-/:-@[-`{-~]$/.test(sequence)) return sequence;
  if (name === "linefeed") return "ctrl+j";
  const parts = [
    ctrl && "ctrl",
    meta && name !== "escape" && "alt",
    meant.super && name.length === 1 && "super",
    shift && "shift",
    name === "return" || name === "kpenter" ? "enter" : name,
  ];
  return parts.filter(Boolean).join("+");
}

const SHORT_NAMES: Readonly<Record<string, string>> = {
  escape: "esc",
  pageup: "pgup",
  pagedown: "pgdn",
};

const keyLabel = (key: string): string =>
  SHORT_NAMES[key] ??
  key.replace(/^shift\+([a-z])$/, (_key, letter: string) => letter.toUpperCase());

/** The first key of each action, as in `j/k`. */
export const keysLabel = (keymap: Keymap, actions: readonly KeyAction[]): string =>
  actions.flatMap((action) => keymap[action].slice(0, 1).map(keyLabel)).join("/");

/** The lines of the help for these groups of actions: all their keys, and what they do. */
export function helpEntries(
  keymap: Keymap,
  groups: readonly string[],
): [keys: string, help: string][] {
  const lines: { actions: KeyAction[]; help: string }[] = [];
  for (const [action, [, help]] of Object.entries(TABLE) as [KeyAction, Binding][]) {
    if (!groups.includes(action.slice(0, action.indexOf(".")))) continue;
    if (help) lines.push({ actions: [action], help });
    else lines.at(-1)?.actions.push(action);
  }
  return lines.flatMap(({ actions, help }) => {
    const nth = (index: number): string =>
      actions.flatMap((action) => keymap[action].slice(index, index + 1).map(keyLabel)).join(" ");
    const keys = [nth(0), nth(1)].filter(Boolean).join(", ");
    return keys ? [[keys, help]] : [];
  });
}
