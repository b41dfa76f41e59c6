import type { Role } from "../../../../model/src/events";
import type { Fields } from "../../../../model/src/state";
import { asFields, asNumber, asString, asText, isFields } from "../../../../model/src/values";
import { defineFormat, type Emit } from "../shared/define";
import { asTime, contentText, errorText } from "../shared/values";
import { RolloutCalls } from "./rollout-calls";

const RECORD_TYPES: unknown[] = ["session_meta", "response_item", "event_msg", "turn_context"];
const ENDING_EVENTS: unknown[] = ["exec_command_end", "patch_apply_end", "mcp_tool_call_end"];
const ENDING_ITEMS: unknown[] = ["CommandExecution", "FileChange", "McpToolCall"];
const REQUEST_HEADING = "## My request for Codex:";
const INJECTED = /^\s*(?:<(?:environment_context|user_instructions|turn_aborted|subagent_notification)>|# AGENTS\.md)/;

/** An editor puts its own context above a heading, and the user's words below it. */
function typedText(text: string): string {
  if (INJECTED.test(text)) return "";
  const heading = text.trimStart().startsWith("# ") ? text.indexOf(REQUEST_HEADING) : -1;
  return heading < 0 ? text : text.slice(heading + REQUEST_HEADING.length);
}

function reader(emit: Emit): (record: Fields) => void {
  const calls = new RolloutCalls(emit);
  let isIntroduced = false;
  let model: unknown;
  let unmatched: { role: Role; text: string; source: string } | undefined;

  /** Text is saved once for the model and once for display, in either order, and some versions save only one. */
  function say(role: Role, given: string, source: string, at: number | undefined): void {
    const text = given.trim();
    if (!text) return;
    const isRepeat = unmatched?.text === text && unmatched.role === role && unmatched.source !== source;
    unmatched = isRepeat ? undefined : { role, text, source };
    if (!isRepeat) emit({ type: "text", role, text, at });
  }

  function item(payload: Fields, at: number | undefined): void {
    const type = asText(payload.type);
    if (type.endsWith("_call")) calls.start(type, payload, at);
    else if (type.endsWith("_output")) calls.output(payload, at);
    else if (type === "message" && payload.role === "assistant")
      say("assistant", contentText(payload.content), "item", at);
    else if (type === "reasoning") {
      const text = (contentText(payload.summary) || contentText(payload.content)).trim();
      if (text) emit({ type: "text", role: "reasoning", text, at });
    }
  }

  function completed(done: Fields, at: number | undefined): void {
    if (done.type === "UserMessage") say("user", typedText(contentText(done.content)), "completed", at);
    else if (ENDING_ITEMS.includes(done.type)) calls.ending(done.id, done, at);
  }

  function event(payload: Fields, at: number | undefined): void {
    const { type } = payload;
    if (type === "token_count") {
      const usage = asFields(payload.info).total_token_usage;
      if (!isFields(usage)) return;
      const [input, output, cached] = [usage.input_tokens, usage.output_tokens, usage.cached_input_tokens].map(
        asNumber,
      );
      emit({ type: "usage", total: true, input, output, cached, at });
    } else if (ENDING_EVENTS.includes(type)) calls.ending(payload.call_id, payload, at);
    else if (type === "agent_message") say("assistant", asText(payload.message), "event", at);
    else if (type === "user_message") say("user", typedText(asText(payload.message)), "event", at);
    else if (type === "item_completed") completed(asFields(payload.item), at);
    else if (type === "thread_name_updated") emit({ type: "session", title: asString(payload.thread_name) });
    else if (type === "turn_aborted") emit({ type: "notice", level: "warning", text: "The turn was interrupted.", at });
    else if (type === "error") emit({ type: "notice", level: "error", text: errorText(payload), at });
  }

  return (record) => {
    const payload = asFields(record.payload);
    const at = asTime(record.timestamp);
    if (record.type === "response_item") item(payload, at);
    else if (record.type === "event_msg") event(payload, at);
    else if (record.type === "compacted") emit({ type: "notice", text: "The conversation was compacted.", at });
    else if (record.type === "turn_context" && payload.model !== model) {
      model = payload.model;
      emit({ type: "session", model: asString(model) });
    } else if (record.type === "session_meta" && !isIntroduced) {
      // A forked session repeats its parent's record after its own.
      isIntroduced = true;
      emit({ type: "session", agent: "codex", cwd: asString(payload.cwd), at });
    } else if (record.payload === undefined) item(record, at);
  };
}

/** Codex's saved sessions. */
export const codexRollout = defineFormat({
  name: "codex-rollout",
  recognises: (record) => RECORD_TYPES.includes(record.type) && isFields(record.payload),
  reader,
});
