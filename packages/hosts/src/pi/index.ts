// The file that pi loads. It is not bundled, so that it can catch whatever the rest throws while it loads.
import type { Pi } from "./api";

export default async function toolglow(pi: Pi): Promise<void> {
  try {
    const { truncateToWidth } = await import("@earendil-works/pi-tui");
    const { drawInPi } = await import("../kit");
    drawInPi(pi, truncateToWidth);
  } catch {
    // A throw would end pi. As it is, pi draws its own rows.
  }
}
