import type { Fields, Role } from "#model";
import { asFields, asList, asNumber, asString, asText, isFields } from "#text";
import type { Emit, PassOver, Reader } from "../shared";
import {
  asTime,
  compacted,
  contentText,
  defineFormat,
  errorText,
  interrupted,
  notice,
  rewindNotice,
  typeNames,
} from "../shared";
import { RolloutCalls } from "./calls";
import { createInheritanceTest } from "./fork";
import type { Tokens } from "./usage";
import { addTokens, NO_TOKENS, tokensOf } from "./usage";

const RECORD_TYPES: unknown[] = ["session_meta", "response_item", "event_msg", "turn_context"];
/** What repeats another record, or is Codex's own bookkeeping. */
const QUIET = {
  records: typeNames(
    "world_state token_usage_record inter_agent_communication_metadata inter_agent_communication state",
  ),
  items: typeNames("message additional_tools compaction compaction_summary ghost_snapshot"),
  completed:
    typeNames(`AgentMessage Reasoning Plan CollabAgentToolCall DynamicToolCall Extension WebSearch ImageView
    ImageGeneration ContextCompaction HookPrompt EnteredReviewMode ExitedReviewMode`),
  events:
    typeNames(`agent_reasoning agent_reasoning_raw_content web_search_end thread_settings_applied context_compacted
    raw_response_completed dynamic_tool_call_request dynamic_tool_call_response entered_review_mode exited_review_mode
    view_image_tool_call image_generation_end thread_goal_updated guardian_assessment collab_agent_spawn_end
    collab_agent_interaction_end collab_waiting_end collab_close_end collab_resume_end`),
};
const REQUEST_HEADING = "## My request for Codex:";
const INJECTED =
  /^\s*(?:<(?:environment_context|user_instructions|turn_aborted|subagent_notification)>|# AGENTS\.md)/;

/** An editor puts its own context above a heading, and the user's words below it. */
function typedText(text: string): string {
  if (INJECTED.test(text)) return "";
  const heading = text.trimStart().startsWith("# ") ? text.indexOf(REQUEST_HEADING) : -1;
  return heading < 0 ? text : text.slice(heading + REQUEST_HEADING.length);
}

function reader(emit: Emit, passOver: PassOver): Reader {
  const calls = new RolloutCalls(emit);
  let isInherited: ReturnType<typeof createInheritanceTest> | undefined;
  /** What a fork's running total starts from. Undefined until its first count. */
  let inheritedTokens: Tokens | undefined = NO_TOKENS;
  let lastError = "";
  let model: unknown;
  let unmatched: { role: Role; text: string; source: string } | undefined;

  /** Text is saved once for the model and once for display, in either order, and some versions save only one. */
  function say(role: Role, given: string, source: string, at: number | undefined): void {
    const text = given.trim();
    if (!text) return;
    const isRepeat =
      unmatched?.text === text && unmatched.role === role && unmatched.source !== source;
    unmatched = isRepeat ? undefined : { role, text, source };
    if (!isRepeat) emit({ type: "text", role, text, at });
  }

  function item(payload: Fields, at: number | undefined): void {
    const type = asText(payload.type);
    if (type.endsWith("_call")) calls.start(type, payload, at);
    else if (type.endsWith("_output")) calls.output(payload, at);
    else if (type === "message" && payload.role === "assistant")
      say("assistant", contentText(payload.content), "item", at);
    else if (type === "agent_message")
      calls.jobs.message(asText(payload.author), contentText(payload.content), at);
    else if (type === "reasoning") {
      const text = (contentText(payload.summary) || contentText(payload.content)).trim();
      if (text) emit({ type: "text", role: "reasoning", text, at });
    } else passOver(type, QUIET.items, "response_item");
  }

  function completed(done: Fields, start: number | undefined, at: number | undefined): void {
    if (done.type === "UserMessage")
      say("user", typedText(contentText(done.content)), "completed", at);
    else if (done.type === "SubAgentActivity") calls.jobs.activity(done, at);
    else if (!calls.ending(done.id, done, start, at))
      passOver(done.type, QUIET.completed, "item_completed");
  }

  function count(info: Fields, at: number | undefined): void {
    if (!isFields(info.total_token_usage)) return;
    const total = tokensOf(info.total_token_usage);
    inheritedTokens ??= isFields(info.last_token_usage)
      ? addTokens(total, tokensOf(info.last_token_usage), -1)
      : NO_TOKENS;
    emit({ type: "usage", total: true, ...addTokens(total, inheritedTokens, -1), at });
  }

  /** A failed turn may report its error twice. */
  function fail(error: unknown, at: number | undefined): void {
    const text = errorText(error);
    if (text && text !== lastError) emit(notice("error", text, at));
    lastError = text;
  }

  function event(payload: Fields, at: number | undefined): void {
    const { type } = payload;
    if (type === "token_count") count(asFields(payload.info), at);
    else if (type === "agent_message") say("assistant", asText(payload.message), "event", at);
    else if (type === "user_message") {
      const images = [...asList(payload.images), ...asList(payload.local_images)].map(
        () => "[image]",
      );
      say("user", [...images, typedText(asText(payload.message))].join("\n"), "event", at);
    } else if (type === "item_completed")
      completed(asFields(payload.item), asNumber(payload.started_at_ms), at);
    else if (type === "thread_name_updated")
      emit({ type: "session", title: asString(payload.thread_name) });
    else if (type === "thread_rolled_back")
      emit(rewindNotice(asNumber(payload.num_turns) ?? 1, at));
    else if (type === "task_started") {
      calls.isInterrupted = false;
      lastError = "";
    } else if (type === "turn_aborted") {
      calls.isInterrupted = true;
      emit(interrupted(at));
    } else if (type === "error" || type === "task_complete")
      fail(type === "error" ? payload : payload.error, at);
    else if (!calls.ending(payload.call_id, payload, undefined, at))
      passOver(type, QUIET.events, "event_msg");
  }

  function introduce(session: Fields, at: number | undefined): void {
    isInherited = createInheritanceTest(session);
    calls.scripts.recordsCommands = session.history_mode === "paginated";
    emit({ type: "session", agent: "codex", cwd: asString(session.cwd), at });
    if (!session.forked_from_id) return;
    inheritedTokens = undefined;
    emit({
      type: "notice",
      text: "This is a fork of another session, whose calls and tokens are left out.",
      at,
    });
  }

  return (record) => {
    const payload = asFields(record.payload);
    if (isInherited?.(record, payload)) return;
    const at = asTime(record.timestamp);
    if (record.type === "response_item") item(payload, at);
    else if (record.type === "event_msg") event(payload, at);
    else if (record.type === "compacted") emit(compacted(at));
    else if (record.type === "turn_context") {
      if (payload.model !== model) emit({ type: "session", model: asString(payload.model) });
      model = payload.model;
    } else if (record.type === "session_meta") {
      // A forked session repeats its parent's record after its own.
      if (!isInherited) introduce(payload, at);
    } else if (
      record.payload === undefined &&
      /^(?:message|reasoning)$|_(?:call|output)$/.test(asText(record.type))
    )
      item(record, at);
    else passOver(record.type ?? record.record_type, QUIET.records);
  };
}

function endsTurn({ payload }: Fields): boolean | undefined {
  const { type, phase } = asFields(payload);
  if (type === "task_complete" || type === "turn_aborted") return true;
  return type === "task_started" || phase === "commentary" ? false : undefined;
}

/** Codex's saved sessions. */
export const codexRollout = defineFormat({
  name: "codex-rollout",
  saved: {
    agent: "codex",
    home: ".codex",
    variables: ["CODEX_HOME"],
    path: "sessions",
    depth: 3,
    names: /\.jsonl(?:\.zst)?$/,
    endsTurn,
  },
  recognises: (record) => RECORD_TYPES.includes(record.type) && isFields(record.payload),
  reader,
});
