import type { JSX } from "@opentui/solid";
import { pinnedLook, surroundOf } from "../../apps/session/src/export/look";
import type { Strip, Surround } from "../../apps/session/src/export/picture";
import { openStage } from "../../apps/session/src/export/stage";
import { START } from "../../apps/session/src/gallery/samples";
import { TitleBar } from "../../apps/session/src/screen/bars";
import { FRAME_INTERVAL, NowContext } from "../../packages/ui/src/motion/clock";
import { muted } from "../../packages/ui/src/text/line";
import type { Flavour } from "../../packages/ui/src/theme/roles";

const COLUMNS = 92;
const TALLEST = 100;
/** How long the samples' running calls have run, in milliseconds. */
const ELAPSED = 2400;
/** The first frame's time, at which a breathing label is brightest. */
const BRIGHTEST = 480;

export type Sheet = { title: string; remark: string; theme?: Flavour; frames?: number; view: () => JSX.Element };

/** Captures a view under a title bar, as tall as it turns out. */
export async function shootSheet(sheet: Sheet): Promise<{ frames: Strip[][]; surround: Surround }> {
  const look = pinnedLook({ theme: sheet.theme });
  const view = (): JSX.Element => (
    <NowContext.Provider value={() => START + ELAPSED}>
      <TitleBar left={[{ text: sheet.title, bold: true }]} right={[muted(sheet.remark)]} />
      <box flexShrink={0} paddingX={1}>
        {sheet.view()}
      </box>
    </NowContext.Provider>
  );
  await using stage = await openStage(view, { look, columns: COLUMNS }, TALLEST);
  stage.advance(BRIGHTEST);
  const frames: Strip[][] = [];
  while (frames.length < (sheet.frames ?? 1)) {
    await stage.draw();
    frames.push(stage.capture());
    stage.advance(FRAME_INTERVAL);
  }
  const height = Math.max(...frames.map((frame) => frame.findLastIndex((strip) => strip.length > 0) + 1));
  if (height === TALLEST) throw new Error(`"${sheet.title}" does not fit in ${TALLEST} lines.`);
  return { frames: frames.map((frame) => frame.slice(0, height)), surround: surroundOf(look, COLUMNS, sheet.title) };
}
