import { graphemes } from "../render/text/runtime";

/** No character is longer than this, in UTF-16 units, so no more of a text needs looking at. */
const LONGEST_CHARACTER = 256;
/** Emoji, flags and keycaps, and the scripts in which a letter with its accents is typed as one. */
const ERASED_WHOLE =
  /[\p{Extended_Pictographic}\p{Regional_Indicator}\p{Variation_Selector}\p{Me}\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/u;

/** What Backspace takes off the end of a text: a whole character or, where marks are typed one by one, one mark. */
export function lastKeystroke(text: string): string {
  const character = graphemes(text.slice(-LONGEST_CHARACTER)).at(-1) ?? "";
  return ERASED_WHOLE.test(character) ? character : ([...character].at(-1) ?? "");
}

/** The last word of a text, with the white space after it. */
export function lastWord(text: string): string {
  let start = text.trimEnd().length;
  while (start > 0 && /\S/.test(text.charAt(start - 1))) start -= 1;
  return text.slice(start);
}
