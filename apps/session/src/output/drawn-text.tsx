import { ManualClock } from "@opentui/core/testing";
import { testRender } from "@opentui/solid";
import { InTreeContext } from "../../../../packages/ui/src/components/branch";
import { ToolCall, type ToolCallProps } from "../../../../packages/ui/src/registry/tool-call";
import type { GlyphSet } from "../../../../packages/ui/src/theme/glyphs";
import { ThemeProvider } from "../../../../packages/ui/src/theme/theme-provider";

const COLUMNS = 120;
const MOST_ROWS = 60;

/** What a hand-written renderer draws, as text. It has no other way to describe a call. */
export async function drawnText(call: ToolCallProps, glyphs: GlyphSet): Promise<string[]> {
  const view = () => (
    <ThemeProvider motion="off" glyphs={glyphs}>
      <InTreeContext.Provider value={true}>
        <ToolCall {...call} />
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
  return screen
    .captureCharFrame()
    .trimEnd()
    .split("\n")
    .map((line) => line.trimEnd());
}
