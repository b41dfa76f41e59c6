import type { JSX } from "@opentui/solid";
import { surroundOf } from "../../packages/export/src/look";
import type { Strip, Surround } from "../../packages/export/src/picture";
import { stripOf } from "../../packages/export/src/strips";
import { drawOffscreen } from "../../packages/ui/src/host/offscreen";
import { FRAME_INTERVAL } from "../../packages/ui/src/render/motion/live";
import { muted } from "../../packages/ui/src/render/text/row";
import { fixedLook } from "../../packages/ui/src/render/theme/look";
import type { Flavour } from "../../packages/ui/src/render/theme/roles";
import { TitleBar } from "../../packages/ui/src/screen/bars";
import { START } from "../../packages/ui/src/testing/states";

const COLUMNS = 92;
/** How long the samples' running calls have run, in milliseconds. */
const ELAPSED = 2400;
/** The first frame's time, at which a breathing label is brightest. */
const BRIGHTEST = 480;

export type Plate = {
  title: string;
  remark: string;
  theme?: Flavour;
  frames?: number;
  view: () => JSX.Element;
};

/** Draws a view under a title bar, as tall as it turns out. */
export async function drawPlate(plate: Plate): Promise<{ frames: Strip[][]; surround: Surround }> {
  const look = fixedLook({ theme: plate.theme });
  const view = (): JSX.Element => (
    <>
      <TitleBar left={[{ text: plate.title, bold: true }]} right={[muted(plate.remark)]} />
      <box flexShrink={0} paddingX={1}>
        {plate.view()}
      </box>
    </>
  );
  const frames: Strip[][] = [];
  while (frames.length < (plate.frames ?? 1)) {
    const time = BRIGHTEST + frames.length * FRAME_INTERVAL;
    frames.push(
      (await drawOffscreen(view, { width: COLUMNS, look, now: START + ELAPSED, time })).map(
        stripOf,
      ),
    );
  }
  return { frames, surround: surroundOf(look, COLUMNS, plate.title) };
}
