import { insideTag, withoutOuterBlocks } from "../shared/tags";

const INJECTED =
  /^(?:<(?:local-command-\w+|bash-std(?:out|err)|ide_\w+|user-prompt-submit-hook|teammate-message|task-notification)[ >]|Caveat: The messages below|This session is being continued from a previous)/;

/** What the user typed, out of a text that Claude Code sent in their name. Empty where they typed none of it. */
export function typedText(sent: string): string {
  const text = withoutOuterBlocks(sent.trim(), "system-reminder").trim();
  if (INJECTED.test(text)) return "";
  if (text.startsWith("<command-")) {
    return `${insideTag(text, "command-name") ?? ""} ${insideTag(text, "command-args") ?? ""}`.trim();
  }
  return text.startsWith("<bash-input>") ? `! ${insideTag(text, "bash-input") ?? ""}` : text;
}
