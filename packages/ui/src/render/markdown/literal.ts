// Markdown's rules would eat the marks in maths, names and globs. Those are hidden from the parser, and put back after it.

const MARKS = "\\*_~[]<>|#=+-.)";
/** Unicode keeps the characters from here on for a program's own use. */
const FIRST_STAND_IN = 0xfdd0;
const ANY_MARK = /[\\*_~[\]<>|#=+.)-]/g;
const ANY_STAND_IN = /[\ufdd0-\ufdde]/g;

/** The text with a stand-in for each of its marks. Its length stays the same. */
export const hidden = (text: string): string =>
  text.replace(ANY_MARK, (mark) => String.fromCharCode(FIRST_STAND_IN + MARKS.indexOf(mark)));

export const restored = (text: string): string =>
  text.replace(ANY_STAND_IN, (standIn) => MARKS.charAt(standIn.charCodeAt(0) - FIRST_STAND_IN));

/** Puts the marks back in every text of some parsed tokens. */
export function restoreTokens(tokens: object): void {
  const fields = tokens as Record<string, unknown>;
  for (const [key, value] of Object.entries(fields)) {
    if (typeof value === "string") fields[key] = restored(value);
    else if (typeof value === "object" && value !== null) restoreTokens(value);
  }
}

const CODE = /(?<!`)(?<ticks>`+)(?!`)(?:(?!\n\n)[\s\S])*?(?<!`)\k<ticks>(?!`)/;

const MATHS = [
  // On lines of its own, it may hold empty lines, and its end may not have come yet.
  /(?<=^[ \t>]*)\$\$(?=[ \t]*$)[^`]*?(?:\$\$|$(?![\s\S]))/,
  /(?<=^[ \t>]*)\\\[(?=[ \t]*$)[^`]*?(?:\\\]|$(?![\s\S]))/,
  /\$\$(?![$|*])(?:(?!\n\n)[^`$])+\$\$/,
  /\\\[(?:(?!\n\n|\\\[)[^`])+?\\\]/,
  /\\\((?:(?!\n\n|\\\()[^`])+?\\\)/,
  // Unlike prices and variables, its signs touch it and nothing else. Between two prices there may be bold text or a cell's edge.
  /(?<![\w$])\$(?![\s*]|(?<=\|\$)\||\|\s|\d[^$]*(?:\||\*\*))[^`$\n]+(?<!\s\|?|\*\*)\$(?![\w{(])/,
  /(?<![\w$])\$ (?=[^$\n]*[\\^_])[^`$\n]+ \$(?![\w{(])/,
];

const NAMES = [
  // `__Note__` is bold, and `__init__` and `__FILE__` are names.
  /(?<!\w)__(?![A-Z][a-z]+__)[A-Za-z]\w*?__(?!\w)/,
  /(?<![\w*])\*{1,2}(?:args|kwargs)(?=[,):])/,
  // What a call unpacks, as its first argument or its last.
  /(?<=\w\()\*{1,2}(?=\w+(?:,|\)(?!\*)))|(?<=, ?)\*{1,2}(?=\w+\)(?!\*))/,
  /(?<![\w*])\*\*\/(?:[\w./-]+\/\*\*(?!\*)|(?=\*))/,
  /(?<=\/)\*{1,2}(?=\/|\.[\w{*])/,
  /(?<!\*)\*(?=\.[a-z{])/,
  // A footnote's mark, which would be taken for a link.
  /\[(?=\^[^\]\s]+\](?!\())/,
];

const either = (patterns: readonly RegExp[]): string =>
  patterns.map(({ source }) => source).join("|");

const PART = new RegExp(
  String.raw`(?<code>${CODE.source})|(?<maths>${either(MATHS)})|\\.|(?<name>${either(NAMES)})|(?<stars>\*+)|\n\n`,
  "gm",
);

/** Asterisks within a product or a power, or at the end of a pattern. `un**believ**able` is neither. */
const WITHIN_WORD =
  /(?<=[\w)\]])(?!\*\*[A-Za-z]{2,}\*\*)\*{1,2}(?=[\w(])|(?<=[\w/.-])\*{1,2}(?=[,;:)?./])/y;

/** In a quote, the marks that begin each line are the quote's own. */
function hiddenMaths(maths: string, lineBefore: string): string {
  if (!lineBefore.trimStart().startsWith(">")) return hidden(maths);
  return maths.replace(/^([ \t>]*)(.*)/gm, (_line, quote, rest) => quote + hidden(rest));
}

/** How many asterisks are open after a run of `length` of them, which stands between two characters. */
function openAfter(open: number, length: number, before = " ", after = " "): number {
  const mayClose = open >= length && before.trim() !== "" && !(open === 2 && length === 1);
  if (mayClose) return open - length;
  return after.trim() === "" ? open : open + length;
}

/** A Markdown text in which only the marks that its writer meant as Markdown are left. */
export function hideLiterals(given: string): string {
  const text = given.replace(ANY_STAND_IN, "\ufffd");
  let open = 0;

  function stars(run: string, at: number): string {
    WITHIN_WORD.lastIndex = at;
    const closesNothing = open === 0 || open + run.length === 3;
    if (closesNothing && WITHIN_WORD.test(text)) return hidden(run);
    open = openAfter(open, run.length, text[at - 1], text[at + run.length]);
    return run;
  }

  let result = "";
  for (const { 0: part, index, groups = {} } of text.matchAll(PART)) {
    const lineStart = text.lastIndexOf("\n", index) + 1;
    result += text.slice(result.length, index);
    if (part === "\n\n") open = 0;
    // A pipe in code ends no cell.
    if (groups.code) result += part.replace(/(?<!\\)\|/g, hidden);
    else if (groups.maths) result += hiddenMaths(part, text.slice(lineStart, index));
    else if (groups.name) result += hidden(part);
    else if (groups.stars) result += stars(part, index);
    else result += part;
  }
  return result + text.slice(result.length);
}
