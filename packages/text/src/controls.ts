// A pattern, not a parser library: those follow a terminal in swallowing everything after a sequence that never ends,
// and here such a sequence may cost its own line at most.
const STRING_START = String.raw`(?:\x1b[\]PX^_k]|[\x90\x98\x9d\x9e\x9f])`;
const STRING_BODY = String.raw`[^\x07\x1b\x90\x98\x9c-\x9f]`;
const STRING_END = String.raw`(?:\x07|\x9c|\x1b\\)`;

/** Every escape sequence, whole or cut short. A control sequence's parameters and final byte are captured. */
export const SEQUENCE = new RegExp(
  [
    String.raw`(?:\x1b\[|\x9b)([0-?]*)[ -/]*([@-~]?)`,
    `${STRING_START}(?:${STRING_BODY}*${STRING_END}|[^\\n\\x1b\\x90\\x98\\x9c-\\x9f]*)`,
    String.raw`\x1b[ -/]*[0-~]?`,
  ].join("|"),
  "g",
);

/** Controls other than tab and line feed, and the characters that reorder text. */
export const INVISIBLE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufeff]/g;

const NEEDS_CLEANING = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff\ud800-\udfff]/;

const MARK_PILE = /(\p{M}{16})\p{M}+/gu;
const JOINED_CHAIN = /((?:\u200d\p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}]?){4})\u200d/gu;

/** Bounds the size of one character. No script needs more, and the engine draws a larger one as a blank. */
export const boundCharacters = (text: string): string =>
  /[\u0300-\uffff]/.test(text) ? text.replace(MARK_PILE, "$1").replace(JOINED_CHAIN, "$1") : text;

/** Text without escape sequences, controls or lone surrogates. Tabs and line feeds stay. */
export function cleanText(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return boundCharacters(text);
  return boundCharacters(text)
    .replace(SEQUENCE, "")
    .replace(/\r+\n?/g, "\n")
    .replace(/[\u2028\u2029]/g, " ")
    .replace(INVISIBLE, "")
    .toWellFormed();
}

const BREAK = /[\n\t]/;

/** Clean text on one line, with each run of white space that holds a break or a tab as one space. */
export function oneLine(text: string): string {
  const clean = cleanText(text).trim();
  return BREAK.test(clean)
    ? clean.replace(/\s+/g, (space) => (BREAK.test(space) ? " " : space))
    : clean;
}

const HIDDEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\u115f\u1160\u3164\uffa0]/gu;

/** Text with each control or invisible character spelled out as `<U+202E>`, for what must be read before it runs. */
export const revealText = (text: string): string =>
  text.replace(HIDDEN, (character) => {
    if (character === "\n" || character === "\t") return character;
    return `<U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}>`;
  });

/** A text as a pattern that matches only itself. Node 20 has no `RegExp.escape`. */
export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** The address, if it is one that is safe to make a link of. */
export const safeLink = (address: string | undefined): string | undefined =>
  address && address.length <= 500 && /^https?:\/\/[!-~]+$/i.test(address) ? address : undefined;
