import { isDeepStrictEqual } from "node:util";
import type { Accessor } from "solid-js";
import { createMemo } from "solid-js";
import type { ToolState } from "#model";
import { outcomeOf } from "#model";
import { cleanText, isFields } from "#text";
import type { CallFacts } from "../render/call/facts";
import { progressOf } from "../render/call/facts";
import type { ToolProps } from "../render/registry/types";
import { visibleText } from "../render/text/terminal-text";
import { drawPart } from "./animated-call";

const DEEPEST = 200;

/** The value with every text in it cleaned. What was clean keeps its identity. */
function cleanValue<Value>(value: Value, depth = 0): Value {
  if (typeof value === "string") return cleanText(value) as Value;
  const isPlain =
    Array.isArray(value) || (isFields(value) && Object.getPrototypeOf(value) === Object.prototype);
  if (!isPlain || depth > DEEPEST) return value;
  const entries = Object.entries(value);
  const cleaned = entries.map(([key, item]) => [key, cleanValue(item, depth + 1)] as const);
  if (cleaned.every(([, item], index) => item === entries[index]?.[1])) return value;
  return (
    Array.isArray(value) ? cleaned.map(([, item]) => item) : Object.fromEntries(cleaned)
  ) as Value;
}

/** Computes once for each source, and only when asked: most renderers never read a huge output. */
function lazily<Source, Value>(
  source: () => Source,
  compute: (source: Source) => Value,
): () => Value {
  let last: { source: Source; value: Value } | undefined;
  return () => {
    const current = source();
    if (!last || last.source !== current) last = { source: current, value: compute(current) };
    return last.value;
  };
}

/** A renderer's reactive props for a call. For a definition's `render`, they also carry the call's other facts and the means to draw. */
export function rendererProps(
  call: Accessor<CallFacts>,
  open: Accessor<boolean | undefined>,
): ToolProps {
  const state = createMemo(() => call().state);
  const shownState = lazily(state, (filled): ToolState => {
    // An error's text has no colours worth keeping, and renderers print it as it is.
    return filled.status === "error" ? { ...filled, error: visibleText(filled.error) } : filled;
  });
  const derived = {
    state: shownState,
    input: lazily(() => state().input, cleanValue),
    metadata: lazily(() => state().metadata, cleanValue),
    output: lazily(() => state().output, visibleText),
    outcome: createMemo(() => outcomeOf(call())),
    progress: createMemo(() => progressOf(call()), undefined, { equals: isDeepStrictEqual }),
    childOutcomes: () => (call().progress ? undefined : call().childOutcomes),
    open,
    drawPart: () => drawPart,
  };
  const passed = ["tool", "name", "permission", "current"] as const;
  const getters = [
    ...passed.map((key) => [key, createMemo(() => call()[key])] as const),
    ...Object.entries(derived),
  ];
  return Object.defineProperties(
    {} as ToolProps,
    Object.fromEntries(getters.map(([key, get]) => [key, { get, enumerable: true }])),
  );
}
