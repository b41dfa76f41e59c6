import type { Usage } from "./events";
import { formatNumber } from "./format";

/** Each is empty where the source reports nothing. */
export const tokensText = ({ input, output, cached }: Usage): string =>
  [
    input !== undefined && `${formatNumber(input)} in${cached ? ` (${formatNumber(cached)} cached)` : ""}`,
    output !== undefined && `${formatNumber(output)} out`,
  ]
    .filter(Boolean)
    .join(", ");

export const costText = ({ cost }: Usage): string =>
  cost === undefined ? "" : `$${cost.toFixed(cost > 0 && cost < 0.1 ? 4 : 2)}`;
