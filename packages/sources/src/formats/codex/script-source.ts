import JSON5 from "json5";
import { asString, isFields, parseJson } from "#text";
import type { NamedCall } from "../shared";
import { describeCodexCall } from "./tools";

/** What the text of a script shows. It only decides how the script is drawn, and whether its records are complete. */
export type ScriptSource = {
  /** The tool at each place where the script calls one. `?` stands for a use of `tools` that names none. */
  uses: string[];
  /** The commands that it spells out. */
  commands: string[];
  /** Whether it can go on after a tool has thrown. */
  swallowsErrors: boolean;
  /** Whether all that it does is to make one call. */
  isSingle: boolean;
  /** That call, where its arguments are spelled out. */
  call?: NamedCall;
};

const STRING_OR_COMMENT =
  /"(?:[^"\\\n]+|\\.)*"|'(?:[^'\\\n]+|\\.)*'|`(?:[^`\\]+|\\[\s\S])*`|\/\/.*|\/\*[\s\S]*?\*\//g;
const USE = /\btools\b(?:\.(\w+)\()?/g;
const KEYED_TEXT = /[{,]\s*(\w+|"+)\s*:\s*("+)/dg;
const BRANCHING = /\b(?:if|for|while|try|catch|function|switch)\b|=>|&&|\|\||\?(?![.?])/;
/** Longer scripts are not looked into. */
const LONGEST = 256 * 1024;

function literal(text: string): unknown {
  try {
    return /^`[^`\\$]*`$/.test(text) ? text.slice(1, -1) : (parseJson(text) ?? JSON5.parse(text));
  } catch {
    return undefined;
  }
}

/** The argument that starts at `from`: a literal, or the name of a constant text. `code` has the texts blanked out. */
function argumentAt(source: string, code: string, from: number): unknown {
  const text = source.slice(from, code.indexOf(")", from)).trim();
  if (!/^[a-zA-Z_]\w*$/.test(text)) return literal(text);
  const found = new RegExp(String.raw`\bconst ${text}\s*=\s*("+)\s*(?:;|\n\s*[a-z])`, "d").exec(
    code,
  );
  return found ? literal(source.slice(...(found.indices?.[1] ?? []))) : undefined;
}

/** Each text that is given to a key `cmd` or `command`. A template keeps its placeholders. */
function commandsIn(source: string, code: string): string[] {
  return [...code.matchAll(KEYED_TEXT)].flatMap(({ indices }) => {
    const key = source.slice(...(indices?.[1] ?? []));
    const text = source.slice(...(indices?.[2] ?? []));
    if (!/^["']?(?:cmd|command)["']?$/.test(key)) return [];
    return asString(literal(text)) ?? text.slice(1, -1);
  });
}

export function readScript(source: string): ScriptSource {
  if (source.length > LONGEST)
    return { uses: ["?"], commands: [], swallowsErrors: true, isSingle: false };
  const code = source.replace(STRING_OR_COMMENT, (found) =>
    // A template can call a tool.
    /^`.*\$\{.*\btools\b/s.test(found)
      ? found
      : (found.startsWith("/") ? " " : '"').repeat(found.length),
  );
  const found = [...code.matchAll(USE)];
  const uses = found.map(([, name]) => name ?? "?");
  const swallowsErrors = /\b(?:catch|allSettled|any|race)\b/.test(code);
  const [only] = found;
  // What follows the call only prints its result, unless it repeats the call or catches its error.
  const isSingle =
    uses.length === 1 &&
    only?.[1] !== undefined &&
    !swallowsErrors &&
    !BRANCHING.test(code.slice(0, only.index));
  const value = isSingle ? argumentAt(source, code, only.index + only[0].length) : undefined;
  const call =
    value === undefined
      ? undefined
      : describeCodexCall(uses[0] ?? "", isFields(value) ? value : { input: value });
  const runsCommands = uses.includes("exec_command") || uses.includes("shell_command");
  const commands = runsCommands ? commandsIn(source, code) : [];
  return { uses, commands, swallowsErrors, isSingle, call };
}
