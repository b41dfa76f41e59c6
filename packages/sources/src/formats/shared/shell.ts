import { joinShellWords } from "#model";

const WRAPPER = /^(?:\S*[/\\])?(?:(?:ba|z|da|k|fi)?sh|pwsh|powershell)(?:\.exe)? -(?:l?c|Command) /;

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

const isWrapper = (program = "", flag = ""): boolean => {
  const opening = `${program.replace(/\s/g, "_")} ${flag} `;
  return WRAPPER.exec(opening)?.[0] === opening;
};

/** A command line or an argument list as it would be typed, without a wrapper such as `/bin/zsh -lc '…'`. */
export function shellCommand(command: unknown): string | undefined {
  if (typeof command === "string") {
    const wrapper = WRAPPER.exec(command)?.[0];
    return (wrapper && unquote(command.slice(wrapper.length))) || command;
  }
  if (!Array.isArray(command) || !command.every((word) => typeof word === "string"))
    return undefined;
  return command.length === 3 && isWrapper(command[0], command[1])
    ? command[2]
    : joinShellWords(command);
}
