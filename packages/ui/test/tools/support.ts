import type { ToolCallProps } from "../../src";
import { renderCall } from "../../src/testing";

export { type Sample, STATUSES } from "../../../../apps/session/src/screens/gallery/sample";
export {
  outcomesOf,
  SAMPLES,
  sampleOf,
} from "../../../../apps/session/src/screens/gallery/samples";

/** A call's lines without the bar, the duration or runs of spaces. */
export async function linesOf(call: ToolCallProps & { width?: number }): Promise<string[]> {
  const { lines, faults } = await renderCall({ width: 100, ...call });
  if (faults.length > 0) throw new Error(faults.join("\n"));
  return lines.map((line) =>
    line
      .slice(2)
      .replace(/ +340ms$/, "")
      .replace(/ +/g, " ")
      .trim(),
  );
}

export const headerOf = async (call: ToolCallProps): Promise<string | undefined> =>
  (await linesOf(call))[0];
