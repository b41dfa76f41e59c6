import type { Fields } from "../../../../model/src/state";
import { asFields, asString, isFields } from "../../../../model/src/values";
import { defineFormat, type Emit } from "../shared/define";
import { asRecords, asTime } from "../shared/values";
import { Conversation } from "./conversation";

const isMessage = ({ type }: Fields): boolean => type === "user" || type === "assistant";

function reader(emit: Emit): (record: Fields) => void {
  const conversation = new Conversation(emit);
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
      if (isFields(data.message) && isMessage(data.message)) conversation.read(data.message, { parent: id });
    } else if (data.type === "bash_progress") {
      const call = conversation.calls.get(id);
      const output = asString(data.fullOutput) || asString(data.output);
      if (call && !call.isSettled && output) emit({ type: "tool", id, output, at: asTime(record.timestamp) });
    }
  }

  /** What the user types while Claude is working is saved as an attachment. */
  function attachment(record: Fields): void {
    const queued = asFields(record.attachment);
    if (queued.type !== "queued_command" || record.isSidechain === true) return;
    const blocks = typeof queued.prompt === "string" ? [{ text: queued.prompt }] : asRecords(queued.prompt);
    conversation.prompt({ ...queued, uuid: record.uuid }, blocks, asTime(record.timestamp));
  }

  return (record) => {
    if (isMessage(record)) {
      if (!isIntroduced) emit({ type: "session", agent: "claude", cwd: asString(record.cwd) });
      isIntroduced = true;
      conversation.read(record, record.isSidechain === true ? { agent: subagents.of(record) } : {});
      return;
    }
    // Any record can be a link in a sidechain.
    if (record.isSidechain === true) subagents.of(record);
    else if (record.type === "system") conversation.system(record);
    if (record.type === "progress") progress(record);
    else if (record.type === "attachment") attachment(record);
    else if (record.type === "summary") entitle(record.summary, 1);
    else if (record.type === "ai-title") entitle(record.aiTitle, 2);
    else if (record.type === "custom-title") entitle(record.customTitle, 3);
  };
}

/** Claude Code's saved sessions, with their subagents' side files. */
export const claudeSession = defineFormat({
  name: "claude-session",
  recognises: (record) => isMessage(record) && typeof record.sessionId === "string" && isFields(record.message),
  reader,
});
