import type { KeyEvent } from "@opentui/core";
import type { ListController } from "./list-controller";

type Action = (list: ListController) => void;

const page =
  (pages: number): Action =>
  (list) =>
    list.scrollBy(Math.trunc(pages * Math.max(2, list.pageHeight - 2)));

/** These still work while a text box has focus. */
const PAGE_KEYS = new Map<string, Action>([
  ["pageup", page(-1)],
  ["pagedown", page(1)],
]);

const BINDINGS: readonly (readonly [keys: string, Action])[] = [
  ["down j", (list) => list.move(1)],
  ["up k", (list) => list.move(-1)],
  ["shift+down shift+j", (list) => list.scrollBy(1)],
  ["shift+up shift+k", (list) => list.scrollBy(-1)],
  ["ctrl+d", page(0.5)],
  ["ctrl+u", page(-0.5)],
  ["home g", (list) => list.toTop()],
  ["end shift+g", (list) => list.toBottom()],
  ["return", (list) => list.setOpen()],
  ["right l", (list) => list.setOpen(true)],
  ["left h", (list) => list.setOpen(false)],
  ["escape", (list) => list.deselect()],
];

const KEYS = new Map([
  ...PAGE_KEYS,
  ...BINDINGS.flatMap(([keys, action]) => keys.split(" ").map((key) => [key, action] as const)),
]);

/** A key as `ctrl+d`, `shift+g` or `j`. */
export const keyName = (key: KeyEvent): string =>
  `${key.ctrl ? "ctrl+" : ""}${key.meta && key.name !== "escape" ? "alt+" : ""}${key.shift ? "shift+" : ""}${key.name}`;

export const actionFor = (key: KeyEvent, isTyping: boolean): Action | undefined =>
  (isTyping ? PAGE_KEYS : KEYS).get(keyName(key));
