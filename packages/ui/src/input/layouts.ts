import { KeyEvent } from "@opentui/core";

/** The keys of the keypad that stand for another key, while Num Lock is off. */
const KEYPAD = /^kp(left|right|up|down|home|end|pageup|pagedown|insert|delete)$/;
const ONE_CHARACTER = /^\P{Cc}$/u;
const LATIN = /^[\p{Script=Latin}\p{ASCII}]$/u;

/** The key that the user meant, whatever their layout, and wherever on the keyboard it is. */
export function meantKey(key: KeyEvent): KeyEvent {
  const keypadName = KEYPAD.exec(key.name)?.[1];
  if (keypadName) return new KeyEvent({ ...key, name: keypadName });
  if (key.baseCode === undefined || !ONE_CHARACTER.test(key.name)) return key;

  const base = String.fromCodePoint(key.baseCode);
  const own = { ...key, baseCode: undefined };
  // Windows, and some terminals elsewhere, send AltGr as Ctrl+Alt.
  const isAltGr = key.ctrl && key.meta && key.name !== base;
  if (isAltGr) return new KeyEvent({ ...own, ctrl: false, meta: false, option: false });
  return new KeyEvent({ ...own, name: LATIN.test(key.name) ? key.name : base });
}

/** What a key types. It is empty for a shortcut, and for a key that moves or erases. */
export function typedText(key: KeyEvent): string {
  const meant = meantKey(key);
  const isShortcut = meant.ctrl || meant.meta || meant.super || meant.hyper;
  return isShortcut || /\p{Cc}/u.test(meant.sequence) ? "" : meant.sequence;
}
