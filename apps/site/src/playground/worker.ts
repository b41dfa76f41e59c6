// The only place where the visitor's code runs. A worker takes one order, and the page can end it at any time.
import { drawnBy, statesOf } from "#example";
import type { ToolState } from "#model";
import { type RenderOptions, type ToolAnimation, toText } from "#render";
import { layOutCall } from "#render/internal";
import { FILM_LENGTH, type Film, type FilmOrder, type FilmResult, type Reel } from "./film";
import { loadDescription } from "./load-plugin";

/** The kit draws on when a description's function throws. Its author wants to know, so each throw is noted. */
function watched(animation: ToolAnimation, faults: string[]): ToolAnimation {
  const fields = Object.entries(animation).map(([name, value]) => {
    if (typeof value !== "function" || name === "body") return [name, value];
    const noting = (...given: unknown[]): unknown => {
      try {
        return Reflect.apply(value, animation, given);
      } catch (error) {
        faults.push(`${name}() threw ${error}`);
        throw error;
      }
    };
    return [name, noting];
  });
  return Object.fromEntries(fields);
}

function reelOf(tool: string, state: ToolState, options: RenderOptions): Reel {
  const time: { start?: number; end?: number } = ("time" in state && state.time) || {};
  const start = time.end ?? time.start ?? 0;
  const call = layOutCall({ tool, state }, options);
  const frames: Reel["frames"] = [];
  let now: number | undefined = start;
  while (now !== undefined && now < start + FILM_LENGTH) {
    const { rows, next } = call.frame(now);
    frames.push({ at: now - start, rows });
    now = next;
  }
  return { frames, text: toText(call.frame().rows) };
}

async function shoot({ source, look, width }: FilmOrder): Promise<Film> {
  const renderer = await loadDescription(source);
  const faults: string[] = [];
  const animation = renderer.animation && watched(renderer.animation, faults);
  const { tool, registry } = drawnBy({ ...renderer, animation });
  const reels = Object.entries(statesOf(renderer.example)).map(([status, state]) => {
    const reel = reelOf(tool, state, { ...look, width, registry });
    if (faults.length > 0) throw new Error(`While the call is ${status}, ${faults[0]}`);
    return [status, reel];
  });
  return { tool, look, reels: Object.fromEntries(reels) };
}

const messageOf = (error: unknown): string =>
  error instanceof Error && error.name === "Error" ? error.message : String(error);

addEventListener("message", async ({ data }: MessageEvent<FilmOrder>) => {
  postMessage("started");
  const result: FilmResult = await shoot(data).then(
    (film) => ({ film }),
    (error) => ({ error: messageOf(error) }),
  );
  postMessage(result);
});
