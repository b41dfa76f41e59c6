import type { SessionEvent } from "../../../../model/src";
import { formatNumber } from "../../../../model/src";

/** Says that the user took back the newest turns. */
export function rewindNotice(turns: number, at: number | undefined): SessionEvent {
  const which = turns === 1 ? "turn above was" : `${formatNumber(turns)} turns above were`;
  return {
    type: "notice",
    level: "warning",
    text: `The ${which} rewound. The session goes on from before.`,
    rewinds: turns,
    at,
  };
}
