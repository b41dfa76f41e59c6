import { createSignal } from "solid-js";
import { onChange } from "../render/changes";

const [changed, announce] = createSignal(undefined, { equals: false });
onChange(announce);

/** Makes the computation that calls it run again when a registry, a spinner or the highlighter changes. */
export const trackChanges: () => void = changed;

/** A function of the plain layer, made reactive in those changes. */
export function tracking<Given extends readonly unknown[], Value>(
  read: (...given: Given) => Value,
): (...given: Given) => Value {
  return (...given) => {
    trackChanges();
    return read(...given);
  };
}
