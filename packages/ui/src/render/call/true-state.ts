import type { ToolState } from "#model";
import { failedExit } from "#model/internal";
import { asFields, asInput, asString, asText, partialInput } from "#text";

/**
 * A state from any host, made safe to draw: `input` is an object, texts are strings, and a command that exited
 * non-zero is an error whatever its agent said.
 */
export function trueState(state: ToolState): ToolState {
  const fields = asFields(state);
  const input = asInput(fields.input);
  const metadata = asFields(fields.metadata);
  // opencode streams a command's output in the metadata.
  const output = asText(fields.output ?? asString(metadata.output), 2);
  switch (state?.status) {
    case "running":
      return { ...state, input, metadata, output };
    case "completed": {
      const exit = failedExit(metadata);
      if (exit === undefined) return { ...state, input, metadata, output };
      return {
        status: "error",
        reason: "failed",
        error: `exit ${exit}`,
        input,
        metadata,
        output,
        result: state.result,
        time: state.time,
      };
    }
    case "error":
      return {
        ...state,
        input,
        metadata,
        output,
        error: asText(asFields(fields.error).message ?? fields.error),
      };
    default: {
      const raw = asString(fields.raw);
      return {
        status: "pending",
        input: raw && Object.keys(input).length === 0 ? partialInput(raw) : input,
        raw,
        ...(fields.metadata !== undefined && { metadata }),
      };
    }
  }
}
