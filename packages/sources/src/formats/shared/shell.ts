import { joinShellWords } from "#model";

const SHELL = /(?:^|[/\\])(?:(?:ba|z|da|k|fi)?sh|pwsh|powershell)(?:\.exe)?$/i;
const FLAGS = /^(?:-(?:NoProfile|NoLogo) )*-(?:l?c|Command)$/i;
/** A program, which is quoted where its path has spaces or backslashes, and its flags. */
const OPENING = /^(?:"([^"]+)"|'([^']+)'|(\S+)) (-\w+(?: -\w+){0,2}) /;
/** The line that Codex puts before a PowerShell script. */
const ENCODING_LINE =
  /^(?:try \{ )?\[Console\]::OutputEncoding=\[System\.Text\.Encoding\]::UTF8.*\n/;

/** The value of one quoted shell word. Undefined where the text is more than a word, or the shell would expand it. */
function unquote(text: string): string | undefined {
  // The usual case, and this runs for every record of a command.
  if (text.startsWith("'") && text.indexOf("'", 1) === text.length - 1) return text.slice(1, -1);
  let word = "";
  let quote = "";
  for (let index = 0; index < text.length; index += 1) {
    const character = text.charAt(index);
    const next = text.charAt(index + 1);
    if (character === quote) quote = "";
    else if (quote === "'") word += character;
    else if (character === "\\" && (quote === "" || '"\\$`'.includes(next))) {
      word += next;
      index += 1;
    } else if (character === "$" || character === "`") return undefined;
    else if (quote) word += character;
    else if (character === "'" || character === '"') quote = character;
    else if (/[\s;&|<>()]/.test(character)) return undefined;
    else word += character;
  }
  return quote ? undefined : word;
}

const isWrapper = (program = "", flags = ""): boolean => SHELL.test(program) && FLAGS.test(flags);

function scriptOfLine(line: string): string | undefined {
  const [opening, doubled, single, plain, flags] = OPENING.exec(line) ?? [];
  if (opening === undefined || !isWrapper(doubled ?? single ?? plain, flags)) return undefined;
  return unquote(line.slice(opening.length));
}

/** A command line or an argument list as it would be typed, without a wrapper such as `/bin/zsh -lc '…'`. */
export function shellCommand(command: unknown): string | undefined {
  if (typeof command === "string")
    return scriptOfLine(command)?.replace(ENCODING_LINE, "") || command;
  if (!Array.isArray(command) || !command.every((word) => typeof word === "string"))
    return undefined;
  return isWrapper(command[0], command.slice(1, -1).join(" "))
    ? command.at(-1)?.replace(ENCODING_LINE, "")
    : joinShellWords(command);
}
