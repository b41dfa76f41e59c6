import type { Usage } from "./events";
import { formatNumber } from "./format";

/** Each is empty where the source reports nothing. */
export const tokensText = ({ input, output, cached }: Usage): string =>
  [
    input !== undefined &&
      `${formatNumber(input)} in${cached ? ` (${formatNumber(cached)} cached)` : ""}`,
    output !== undefined && `${formatNumber(output)} out`,
  ]
    .filter(Boolean)
    .join(", ");

export const costText = ({ cost }: Usage): string =>
  cost === undefined ? "" : `$${cost.toFixed(cost > 0 && cost < 0.1 ? 4 : 2)}`;

/** `950`, `24k`, `1.2M`. */
export function shortCount(count: number): string {
  if (count < 1000) return formatNumber(count);
  if (count < 1e6) return `${Number((count / 1e3).toFixed(count < 1e4 ? 1 : 0))}k`;
  return `${Number((count / 1e6).toFixed(1))}M`;
}

export const shortTokensText = ({ input, output }: Usage): string =>
  [
    input !== undefined && `${shortCount(input)} in`,
    output !== undefined && `${shortCount(output)} out`,
  ]
    .filter(Boolean)
    .join(", ");
