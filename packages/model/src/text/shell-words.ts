const PLAIN_WORD = /^[\w@%+=:,./-]+$/;

const quoted = (word: string): string =>
  PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** A list of arguments as it would be typed. */
export const joinShellWords = (words: readonly string[]): string => words.map(quoted).join(" ");
