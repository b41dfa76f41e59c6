import { insideTag, withoutOuterBlocks } from "../shared";

const INJECTED =
  /^(?:<(?:local-command-\w+|ide_\w+|user-prompt-submit-hook|teammate-message|task-notification)[ >]|Caveat: The messages below|This session is being continued from a previous)/;

/** The tag around a message from a machine, such as `<ci-monitor-event>`. A user's own markup has other names. */
const MACHINE_TAG =
  /^<((?:[a-z]+-)+(?:events?|message|notification|notice|reminder|alert|update|report|wakeup))(?: [^>]*)?>/;
const LOCAL_OUTPUT = /^<(bash|local-command)-std(?:out|err)>/;

/** A text that Claude Code sent in the user's name, as what they typed or as a remark by the program. */
export function readUserText(sent: string): { typed?: string; remark?: string } {
  const text = withoutOuterBlocks(sent.trim(), "system-reminder").trim();
  if (!text.startsWith("<")) return INJECTED.test(text) ? {} : { typed: text };
  const source = LOCAL_OUTPUT.exec(text)?.[1];
  if (source) {
    const streams = [insideTag(text, `${source}-stdout`), insideTag(text, `${source}-stderr`)];
    return {
      remark: streams
        .map((stream) => stream?.trim())
        .filter(Boolean)
        .join("\n")
        .replace(/^\(no content\)$/, ""),
    };
  }
  if (INJECTED.test(text)) return {};
  if (/^<command-(?:name|message)>/.test(text)) {
    return {
      typed:
        `${insideTag(text, "command-name") ?? ""} ${insideTag(text, "command-args") ?? ""}`.trim(),
    };
  }
  if (text.startsWith("<bash-input>")) return { typed: `! ${insideTag(text, "bash-input") ?? ""}` };
  const [opening, tag] = MACHINE_TAG.exec(text) ?? [];
  const closing = `</${tag}>`;
  return opening && text.endsWith(closing)
    ? { remark: text.slice(opening.length, -closing.length).trim() }
    : { typed: text };
}
