import { type Accessor, createComputed, createSignal } from "solid-js";

/**
 * Like `createMemo`, for a value that is checked often, changes rarely and has many readers. A memo marks all that
 * depends on it each time it is checked, even when its value stays.
 */
export function createSteady<Value>(
  read: () => Value,
  equals?: (a: Value, b: Value) => boolean,
): Accessor<Value> {
  const [value, setValue] = createSignal<{ current: Value } | undefined>(undefined, {
    equals: (a, b) =>
      a !== undefined && b !== undefined && (equals ?? Object.is)(a.current, b.current),
  });
  createComputed(() => setValue({ current: read() }));
  return () => value()?.current as Value;
}
