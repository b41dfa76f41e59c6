import { demoEvents } from "../../apps/session/src/demo";
import { printFilm, shoot } from "../../apps/session/src/export/film";
import { pinnedLook } from "../../apps/session/src/export/look";

const SIZE = { columns: 92, rows: 26 };
/** The demo starts on an empty screen, so the picture starts once this many lines are in use. */
const OPENING_LINES = 20;

export async function demoPicture(): Promise<string> {
  const film = await shoot({ batches: [demoEvents()] }, { ...SIZE, look: pinnedLook({}), speed: 1 });
  const first = film.frames.findIndex((frame) => frame.findLastIndex((strip) => strip.length > 0) >= OPENING_LINES);
  return printFilm({ ...film, frames: film.frames.slice(Math.max(0, first)) }).text;
}
