import { parse } from "shell-quote";
import { absolutePath } from "../changes/paths";

/** One program of a command line, without its variables and redirections. */
export type ShellStep = {
  words: string[];
  folder: string;
  /** The operator before it, such as `&&`. That of the first step is `;`. */
  joint: string;
  /** The programs that its output is piped through. */
  pipes: string[][];
};

type Part = { joint: string; words: string[] };

const LONGEST = 4096;
const JOINTS = new Set([";", "&&", "||", "|", "|&", "&"]);
const REDIRECTION = /^[<>]/;
const VARIABLE = /^\w+=/;
const SUBSTITUTION = /\$\([^()]*\)|`[^`]*`/g;
/** Here-documents and the shell's own blocks, whose lines are not steps that run in order. */
const BLOCK = /<<|(?:^|[;&|\n]\s*)(?:if|for|while|until|case|\{)\s/;

/** A line's programs and the operators between them. Undefined where it is more than that. */
function partsOf(command: string): Part[] | undefined {
  if (command.length > LONGEST || BLOCK.test(command)) return undefined;
  const line = command
    .replace(/^\s*#.*\n/gm, "")
    .replaceAll("\\\n", " ")
    .replace(/(&&|\|)\s*\n/g, "$1 ")
    .replaceAll("\n", " ; ")
    .replace(/ [\d&]>/g, " >")
    .replace(SUBSTITUTION, (text) => text.replace(/\W/g, "_"));
  const parts: Part[] = [{ joint: ";", words: [] }];
  let isTarget = false;
  for (const token of parse(line, (name) => `$${name}`)) {
    if (typeof token === "string" || "pattern" in token) {
      if (!isTarget) parts.at(-1)?.words.push(typeof token === "string" ? token : token.pattern);
      isTarget = false;
    } else if ("comment" in token) return undefined;
    else if (JOINTS.has(token.op)) parts.push({ joint: token.op, words: [] });
    else if (REDIRECTION.test(token.op)) isTarget = true;
    else return undefined;
  }
  return parts;
}

/** Drops what stands before the program: variables, and programs that only run another. */
function programOf(words: readonly string[]): string[] {
  const [first = "", second = ""] = words;
  if (VARIABLE.test(first) || first === "env" || first === "time") return programOf(words.slice(1));
  if (first === "timeout" && /^\d/.test(second)) return programOf(words.slice(2));
  return [...words];
}

function tryPartsOf(command: string): Part[] | undefined {
  try {
    return partsOf(command);
  } catch {
    // The parser refuses a substitution that is not closed.
    return undefined;
  }
}

/** What a command line runs, and where. A line that cannot be taken apart is one step. */
export function stepsOf(command: string, start: string): ShellStep[] {
  const steps: ShellStep[] = [];
  let folder = start;
  for (const { joint, words: given } of tryPartsOf(command) ?? [{ joint: ";", words: [command] }]) {
    const words = programOf(given);
    if (words.length === 0 && joint !== "&") continue;
    if (joint === "|" || joint === "|&") steps.at(-1)?.pipes.push(words);
    else steps.push({ words, folder, joint, pipes: [] });
    if (words[0] === "cd") folder = absolutePath(`${words[1] ?? "~"}/`, folder);
  }
  return steps;
}

/** The steps after the last `;`, which are all that an exit code speaks of. */
export const lastList = (steps: readonly ShellStep[]): ShellStep[] =>
  steps.slice(steps.findLastIndex(({ joint }) => joint === ";" || joint === "&"));
