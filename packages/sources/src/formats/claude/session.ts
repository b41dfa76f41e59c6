import type { Fields } from "#model";
import { asFields, asString, isFields } from "#text";
import type { Emit, PassOver, Reader } from "../shared";
import { asRecords, asTime, defineFormat, typeNames } from "../shared";
import { ClaudeMessages } from "./conversation";

const isMessage = ({ type }: Fields): boolean => type === "user" || type === "assistant";

const QUIET =
  typeNames(`file-history-snapshot file-history-delta permission-mode mode last-prompt pr-link tag agent-name
  agent-color agent-setting worktree-state content-replacement attribution-snapshot api-request api-request-blob
  api-request-route api-request-shape atis-latch call-started declined-call cost-state tools-used`);

function reader(emit: Emit, passOver: PassOver): Reader {
  const conversation = new ClaudeMessages(emit, passOver);
  const { subagents } = conversation.calls;
  let isIntroduced = false;
  let titleRank = 0;

  function entitle(title: unknown, rank: number): void {
    if (typeof title !== "string" || rank < titleRank) return;
    titleRank = rank;
    emit({ type: "session", title });
  }

  function progress(record: Fields): void {
    const data = asFields(record.data);
    const id = asString(record.parentToolUseID);
    if (id === undefined) return;
    if (data.type === "agent_progress") {
      if (typeof data.agentId === "string") subagents.link(subagents.named(data.agentId), id);
      if (isFields(data.message) && isMessage(data.message))
        conversation.read(data.message, { parent: id });
    } else if (data.type === "bash_progress") {
      const call = conversation.calls.get(id);
      const output = asString(data.fullOutput) || asString(data.output);
      if (call && !call.isSettled && output)
        emit({ type: "tool", id, output, at: asTime(record.timestamp) });
    }
  }

  /** What the user types while Claude is working is saved as an attachment. */
  function attachment(record: Fields): void {
    const queued = asFields(record.attachment);
    if (queued.type !== "queued_command" || record.isSidechain === true) return;
    const blocks =
      typeof queued.prompt === "string" ? [{ text: queued.prompt }] : asRecords(queued.prompt);
    conversation.prompt({ ...queued, uuid: record.uuid }, blocks, asTime(record.timestamp));
  }

  function queue(record: Fields): void {
    const text = asString(record.content);
    const at = asTime(record.timestamp);
    // Where Claude Code quits first, the queue is the only place that says how a job ended.
    if (record.operation === "enqueue" && text?.startsWith("<task-notification>"))
      conversation.calls.jobs.notifyByText(text, at);
    conversation.prompts.queue(record, at);
  }

  function read(record: Fields): void {
    if (isMessage(record)) {
      if (!isIntroduced) emit({ type: "session", agent: "claude", cwd: asString(record.cwd) });
      isIntroduced = true;
      conversation.read(record, record.isSidechain === true ? { agent: subagents.of(record) } : {});
      return;
    }
    // Any record can be a link in a sidechain.
    if (record.isSidechain === true) subagents.of(record);
    if (record.type === "system") {
      if (record.isSidechain !== true) conversation.system(record);
    } else if (record.type === "progress") progress(record);
    else if (record.type === "queue-operation") queue(record);
    else if (record.type === "attachment") attachment(record);
    else if (record.type === "summary") entitle(record.summary, 1);
    else if (record.type === "ai-title") entitle(record.aiTitle, 2);
    else if (record.type === "custom-title") entitle(record.customTitle, 3);
    else passOver(record.type, QUIET);
  }
  return Object.assign(read, { finish: () => conversation.prompts.flush(true) });
}

function endsTurn({ type, subtype, message }: Fields): boolean | undefined {
  const stop = type === "assistant" ? asString(asFields(message).stop_reason) : undefined;
  return subtype === "turn_duration" || (stop === undefined ? undefined : stop !== "tool_use");
}

/** Claude Code's saved sessions, with their subagents' side files. */
export const claudeSession = defineFormat({
  name: "claude-session",
  saved: {
    agent: "claude",
    home: ".claude",
    variables: ["CLAUDE_CONFIG_DIR"],
    path: "projects",
    depth: 1,
    names: /^(?!agent-).*\.jsonl$/,
    endsTurn,
  },
  recognises: (record) =>
    isMessage(record) &&
    typeof record.sessionId === "string" &&
    isFields(record.message) &&
    !("parts" in record.message),
  reader,
});
