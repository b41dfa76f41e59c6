/** How much a call printed in each of its last few steps of time, and when in that step it last did. */
export type Traffic = readonly { readonly at: number; readonly size: number }[];

/** In milliseconds. */
export const TRAFFIC_STEP = 400;
const KEPT_STEPS = 16;

export function withTraffic(traffic: Traffic = [], at: number, size: number): Traffic {
  const last = traffic.at(-1);
  if (last && Math.floor(at / TRAFFIC_STEP) <= Math.floor(last.at / TRAFFIC_STEP))
    return traffic.with(-1, { at: Math.max(at, last.at), size: last.size + size });
  return [...traffic.slice(1 - KEPT_STEPS), { at, size }];
}
