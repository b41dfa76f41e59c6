import { ManualClock } from "@opentui/core/testing";
import { testRender } from "@opentui/solid";
import { InTreeContext } from "../../../../packages/ui/src/components/branch";
import { FaultContext } from "../../../../packages/ui/src/registry/guarded";
import { ToolCall, type ToolCallProps } from "../../../../packages/ui/src/registry/tool-call";
import type { GlyphSet } from "../../../../packages/ui/src/theme/glyphs";
import { ThemeProvider } from "../../../../packages/ui/src/theme/theme-provider";

const COLUMNS = 120;
const MOST_ROWS = 60;

/** What a hand-written renderer draws, as text. It has no other way to describe a call. */
export async function drawnText(call: ToolCallProps, glyphs: GlyphSet): Promise<{ lines: string[]; fault?: string }> {
  const faults: string[] = [];
  const view = () => (
    <ThemeProvider motion="off" glyphs={glyphs}>
      <InTreeContext.Provider value={true}>
        <FaultContext.Provider value={(fault) => faults.push(fault)}>
          <ToolCall {...call} />
        </FaultContext.Provider>
      </InTreeContext.Provider>
    </ThemeProvider>
  );
  await using screen = await testRender(view, {
    width: COLUMNS,
    height: MOST_ROWS,
    clock: new ManualClock(),
    exitSignals: [],
  });
  await screen.renderOnce();
  const lines = screen
    .captureCharFrame()
    .trimEnd()
    .split("\n")
    .map((line) => line.trimEnd());
  return { lines, fault: faults[0] };
}
