import type { Progress, ToolState } from "../../../model/src/state";
import { cleanText } from "../../../model/src/text/controls";
import { isFields } from "../../../model/src/values";
import { visibleText } from "../text/terminal-text";
import type { CallExtras } from "./animated-call";
import type { FilledState, ToolPermission, ToolProps } from "./types";

const DEEPEST = 200;

/** The value with every text in it cleaned. What was clean keeps its identity. */
function cleanValue<Value>(value: Value, depth = 0): Value {
  if (typeof value === "string") return cleanText(value) as Value;
  const isPlain = Array.isArray(value) || (isFields(value) && Object.getPrototypeOf(value) === Object.prototype);
  if (!isPlain || depth > DEEPEST) return value;
  const entries = Object.entries(value);
  const cleaned = entries.map(([key, item]) => [key, cleanValue(item, depth + 1)] as const);
  if (cleaned.every(([, item], index) => item === entries[index]?.[1])) return value;
  return (Array.isArray(value) ? cleaned.map(([, item]) => item) : Object.fromEntries(cleaned)) as Value;
}

/** Computes once for each source, and only when asked: most renderers never read a huge output. */
function lazily<Source, Value>(source: () => Source, compute: (source: Source) => Value): () => Value {
  let last: { source: Source; value: Value } | undefined;
  return () => {
    const current = source();
    if (!last || last.source !== current) last = { source: current, value: compute(current) };
    return last.value;
  };
}

export type CallProps = CallExtras & {
  tool: string;
  permission?: ToolPermission;
  progress?: Progress;
  open?: boolean;
  current?: boolean;
};

/** A renderer's reactive props for a call. */
export function rendererProps(call: CallProps, state: () => FilledState): ToolProps & CallExtras {
  const shownState = lazily(state, (filled): ToolState => {
    // An error's text has no colours worth keeping, and renderers print it as it is.
    return filled.status === "error" ? { ...filled, error: visibleText(filled.error) } : filled;
  });
  const derived = {
    state: shownState,
    input: lazily(() => state().input, cleanValue),
    metadata: lazily(() => state().metadata, cleanValue),
    output: lazily(() => state().output, visibleText),
  };
  const passed = ["tool", "name", "hasCalls", "permission", "progress", "open", "current"] as const;
  const getters = [...passed.map((key) => [key, () => call[key]] as const), ...Object.entries(derived)];
  return Object.defineProperties(
    {} as ToolProps,
    Object.fromEntries(getters.map(([key, get]) => [key, { get, enumerable: true }])),
  );
}
