import type { Call } from "../call";
import { metadataOf } from "../call";
import { failedExit } from "../state";
import { saysNotFound } from "../text/verdict";
import type { ShellStep } from "./steps";
import { lastList } from "./steps";

/** Programs that answer a question, and whose exit code of 1 means no. */
const QUESTION =
  /^(?:[ef]?grep|rg|ag|test|\[\[?|which|type|command -v|pgrep|lsof|diff|cmp|git (?:grep|check-ignore|merge-base --is-ancestor|diff .*--(?:quiet|exit-code)))(?: |$)/;
const LOOK = /^(?:ls|cat|stat|head|tail|wc|nl|sed -n|find)(?: |$)/;
const BYSTANDER = /^(?:cd|pwd|echo|printf|export|set|sleep|true|)(?: |$)/;
const LOOKING_TOOLS = new Set(["read", "list", "glob", "grep"]);

const asks = (words: readonly string[]): boolean => QUESTION.test(words.join(" "));

/** Whether a step does more than ask, look or print. */
export const doesWork = ({ words }: ShellStep): boolean =>
  ![QUESTION, LOOK, BYSTANDER].some((pattern) => pattern.test(words.join(" ")));

/** Whether a failed call only asked something and was told no, or looked and found nothing. */
export function isProbe(call: Call, steps: readonly ShellStep[] | undefined): boolean {
  const { state } = call;
  if (state.status !== "error") return false;
  const metadata = metadataOf(call);
  if (metadata.poll) return failedExit(metadata) === undefined;
  if (!steps) return LOOKING_TOOLS.has(call.tool);
  const last = lastList(steps);
  const output = state.output ?? "";
  if (last.some(doesWork) || /\bcd: /.test(output.slice(-400))) return false;
  const isAnswer =
    failedExit(metadata) === 1 && last.some(({ words, pipes }) => asks(pipes.at(-1) ?? words));
  return isAnswer || saysNotFound(output.trimEnd().slice(output.trimEnd().lastIndexOf("\n") + 1));
}
