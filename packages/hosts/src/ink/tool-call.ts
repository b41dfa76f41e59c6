import type { ReactElement } from "react";
import { useEffect, useMemo, useRef, useSyncExternalStore } from "react";
import type { CallInput, RenderOptions } from "#render";
import { changeCount, layOutCall, onChange } from "#render/internal";
import { plainText } from "../plain";
import { useCallFrame } from "./call-frame";
import { useRoom } from "./hooks";
import { rowsElement } from "./rows";

export type ToolCallProps = CallInput &
  Omit<RenderOptions, "width" | "now"> & {
    /** Default: the width of its parent. */
    width?: number;
  };

const LAID_OUT_FROM = [
  ...(["tool", "name", "state", "permission", "progress", "calls"] as const),
  ...(["theme", "glyphs", "motion", "open", "cwd", "registry"] as const),
];

/** One call, which moves by itself until it is at rest. */
export function ToolCall(props: ToolCallProps): ReactElement {
  const { boxed, width, ansi } = useRoom(props.width);
  const changes = useSyncExternalStore(onChange, changeCount);
  const { laidOut, label } = useMemo(
    () => ({ laidOut: layOutCall(props, { ...props, width }), label: plainText(props, props) }),
    [...LAID_OUT_FROM.map((name) => props[name]), width, changes],
  );
  const isMounted = useRef(false);
  useEffect(() => {
    isMounted.current = true;
  }, []);

  const frame = useCallFrame(laidOut);
  // In `<Static>`, the first frame is the only one, so it must not be from the middle of a landing.
  const isOver = props.state.status === "completed" || props.state.status === "error";
  const { rows } = isOver && !isMounted.current ? laidOut.frame() : frame;
  return boxed(rowsElement(rows, ansi, label));
}
