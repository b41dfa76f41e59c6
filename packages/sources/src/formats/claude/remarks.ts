import type { Fields, SessionEvent } from "#model";
import { asFields, asNumber, asString, asText, oneOf } from "#text";
import type { PassOver } from "../shared";
import { typeNames } from "../shared";
import { readUserText } from "./user-text";

/** The `system` records that hold nothing to show. */
const QUIET =
  typeNames(`turn_duration stop_hook_summary status hook_started hook_progress hook_response task_started
  task_progress task_updated background_tasks_changed notification commands_changed files_persisted memory_recall
  plugin_install session_state_changed thinking_tokens elicitation_complete per_turn_effort_changed away_summary
  bridge_status memory_saved scheduled_task_fire agents_killed worker_shutting_down mirror_error`);

type Remark = Omit<Extract<SessionEvent, { type: "notice" }>, "type">;

function retry(record: Fields): Remark {
  const error = asFields(record.error);
  const inner = asFields(asFields(error.error).error ?? error.error);
  const status = asText(error.status ?? record.error_status);
  const cause =
    asString(
      error.formatted ??
        error.message ??
        inner.message ??
        asFields(error.cause).code ??
        record.error,
    ) ?? "";
  const detail = cause.includes(status) ? cause : `${status} ${cause}`.trim();
  return {
    level: "warning",
    text: `Retrying a request that failed${detail ? `: ${detail}` : "."}`,
  };
}

/** What a `system` record tells the user. */
export function systemRemark(record: Fields, passOver: PassOver): Remark | undefined {
  const content = asText(record.content);
  switch (record.subtype) {
    case "compact_boundary":
      return { text: "The conversation was compacted." };
    case "api_error":
    case "api_retry":
      return retry(record);
    case "local_command":
    case "local_command_output": {
      const { typed, remark } = readUserText(content);
      return { text: remark ?? typed ?? "" };
    }
    case "informational":
    case "model_refusal_fallback":
    case "model_refusal_no_fallback":
      return { level: oneOf(["warning", "error"], record.level), text: content };
    case undefined:
      return undefined;
    default:
      passOver(record.subtype, QUIET, "system");
      return undefined;
  }
}

/** What a `rate_limit_event` tells the user. */
export function limitRemark({
  status,
  rateLimitType,
  utilization,
  resetsAt,
}: Fields): Remark | undefined {
  if (status !== "allowed_warning" && status !== "rejected") return undefined;
  const limit = `The ${asText(rateLimitType).replaceAll("_", " ") || "usage"} limit`;
  const used = asNumber(utilization);
  const reset = new Date((asNumber(resetsAt) ?? Number.NaN) * 1000).toJSON();
  const when = reset ? ` It resets at ${reset.slice(0, 16).replace("T", " ")} UTC.` : "";
  if (status === "rejected") return { level: "error", text: `${limit} is reached.${when}` };
  return {
    level: "warning",
    text: `${limit} is near${used ? `: ${Math.round(used * 100)}% is used` : ""}.${when}`,
  };
}
