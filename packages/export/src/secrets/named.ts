// A value with no shape of its own is a secret by the name that it is given, unless it is code or a placeholder.

const NAME_END =
  "(?:pass(?:word|wd|phrase)|[_.-](?:pass|pwd)|secret|(?:secret|api|access|private|signing|encryption|master|role)[_-]?key(?:_base)?|token)";
const SECRET_NAME = new RegExp(`${NAME_END}$`, "i");
/** These mark a place in a list or in a text, and open nothing. */
const HARMLESS_NAME =
  /(?:page|next|continuation|cursor|sync|cancell?(?:ation)?|[be]os|pad|idempotency)[_-]?token$/i;

/** A name's end, its sign, and a value in quotes or without. Within JSON text, quotes have backslashes. */
const ASSIGNMENT = new RegExp(
  String.raw`(?<end>${NAME_END})(?:\\{0,3}["'])?\]?(?<sign>[ \t]{0,20}(?::=|=>|=(?!=)|:(?!:))[ \t]{0,20})` +
    String.raw`(?:(?<quote>\\{0,3}["'])(?<quoted>(?:(?!\k<quote>).){0,500})(?=\k<quote>)|(?<bare>[^\s"'\x60\\,;&]{1,500}))`,
  "gi",
);

const PLACEHOLDER =
  /^(?:\$[\w{(]|%[\w(]+[%)]|%s$|[<{[]|(.)\1*$|your[_ -]|example|placeholder|redacted)|\.{3}|…|\*{3}|\$\{|\{\{|\[redacted\]/i;
const PLACE = /^(?:~|\.{0,2})\/[\w.-]+\/|^\w+:\/\//;
const VARIABLE = /^[A-Z]+(?:_[A-Z]+)+$/;
const KEYWORD =
  /^(?:true|false|null|none|nil|undefined|str|string|bytes|text|number|bool|boolean|unknown|uint8array|required|optional|missing|invalid|expired|empty|unset|hidden|inherit|omit|include)$/i;
/** A call, an index, a field of an object, or a name in camel case that only speaks of a secret. */
const EXPRESSION =
  /^[!*@:]?[A-Za-z_$][\w$?.]*(?:[([<]|::|->)|^[A-Za-z_$][\w$]*(?:\??\.[A-Za-z_$][\w$]{0,22})+!?$|[a-z](?:Key|Password|Secret|Token)$/;

/** Whether a value could be anything but a secret's own text. */
const isNoLiteral = (value: string): boolean =>
  value.length < 4 || [PLACEHOLDER, PLACE, VARIABLE, KEYWORD].some((shape) => shape.test(value));

/** A name as a shell or an `.env` file has it. */
const isEnvironment = (name: string): boolean => name === name.toUpperCase();

/** Whether this text, as the value of a field or a variable of this name, is a secret. */
export function isSecretField(name: string, value: string): boolean {
  if (!SECRET_NAME.test(name) || HARMLESS_NAME.test(name) || isNoLiteral(value)) return false;
  if (name.toLowerCase().endsWith(value.toLowerCase())) return false;
  if (isEnvironment(name)) return true;
  // Programs have many other tokens, and a sentence here is a label or a message.
  if (/token$/i.test(name)) return value.length >= 16 && /\d/.test(value) && !/\s/.test(value);
  return !/\s/.test(value) || (/^[a-z\d ]+$/.test(value) && !/pass|secret|key/.test(value));
}

/** With no quotes, a value may as well be a variable or a type. `after` is the character that follows it. */
function isBareLiteral(name: string, sign: string, value: string, after: string): boolean {
  if (EXPRESSION.test(value)) return false;
  if (sign === "=" && isEnvironment(name)) return true;
  if (/\d|\w[!@#%^*+]/.test(value)) return true;
  const endsLine = /^[\r\n&]?$/.test(after);
  return endsLine && sign !== " = " && /^[a-z-]{6,}$/.test(value) && !/pass|secret|key/.test(value);
}

/** The text with each secret that it gives a name to replaced. */
export function replaceNamed(text: string, replace: (secret: string) => string): string {
  let result = "";
  let done = 0;
  for (const { 0: found, index, groups = {} } of text.matchAll(ASSIGNMENT)) {
    const { end = "", sign = "", quoted, bare = "" } = groups;
    const name = /[\w-]*$/.exec(text.slice(Math.max(0, index - 40), index))?.[0] + end;
    const value = quoted ?? bare.replace(/[)\]}]+$/, "");
    const start = index + found.length - (quoted ?? bare).length;
    const after = text.charAt(start + value.length);
    const isLiteral = quoted !== undefined || isBareLiteral(name, sign, value, after);
    if (!isLiteral || !isSecretField(name.replace(/^[nrt](?=[A-Z]{2})/, ""), value)) continue;
    result += text.slice(done, start) + replace(value);
    done = start + value.length;
  }
  return result + text.slice(done);
}
