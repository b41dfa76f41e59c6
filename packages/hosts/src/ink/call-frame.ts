import { useLayoutEffect, useState } from "react";
import type { LaidOutCall } from "#render/internal";
import { useFrame } from "./hooks";

type Frame = ReturnType<LaidOutCall["frame"]>;

/** The marks of the calls that are at work or waiting, in the order in which they began. */
const atWork = new Map<symbol, NonNullable<Frame["mark"]>>();

/** A call's present frame, drawn again as it moves. It is told of the other calls, since a crowd moves calmly. */
export function useCallFrame(laidOut: LaidOutCall): Frame {
  const [id] = useState(() => Symbol());
  const company = { marks: [...atWork.values()], place: [...atWork.keys()].indexOf(id) };
  const frame = laidOut.frame(Date.now(), company);
  const { mark } = frame;
  useLayoutEffect(() => {
    if (mark) atWork.set(id, mark);
    return () => {
      atWork.delete(id);
    };
  }, [id, mark]);
  useFrame(frame.next);
  return frame;
}
