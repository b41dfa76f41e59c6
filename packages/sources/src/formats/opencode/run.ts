import { asFields, asNumber, asText, isFields } from "#text";
import type { Emit, PassOver, Reader } from "../shared";
import { defineFormat, errorText, notice, typeNames } from "../shared";
import { emitToolPart, stepUsage } from "./parts";

const QUIET = typeNames("step_start");

function reader(emit: Emit, passOver: PassOver): Reader {
  let isIntroduced = false;

  return (record) => {
    const part = asFields(record.part);
    const at = asNumber(record.timestamp);
    if (!isIntroduced && record.sessionID !== undefined) {
      isIntroduced = true;
      emit({ type: "session", agent: "opencode" });
    }
    if (record.type === "tool_use" && isFields(record.part)) {
      emitToolPart(emit, `${asText(part.id)}:${asText(part.callID)}`, part);
    } else if (record.type === "text" || record.type === "reasoning") {
      const text = asText(part.text).trim();
      const role = record.type === "text" ? "assistant" : "reasoning";
      if (text && !part.synthetic) emit({ type: "text", role, text, at });
    } else if (record.type === "step_finish") emit({ type: "usage", ...stepUsage(part), at });
    else if (record.type === "error") emit(notice("error", errorText(record.error), at));
    else passOver(record.type, QUIET);
  };
}

/** `opencode run --format json`. */
export const opencodeRun = defineFormat({
  name: "opencode-run",
  recognises: (record) =>
    typeof record.sessionID === "string" && (isFields(record.part) || record.error !== undefined),
  reader,
});
