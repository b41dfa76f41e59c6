import { basename } from "node:path";
import { isPiped } from "#agent/internal";
import { Failure } from "#system";
import { chosenFile } from "../input/chosen-file";
import { Player } from "../input/player";
import type { Viewed } from "../input/viewed";
import type { ViewerOptions } from "../options";
import { RESTART } from "../output/feed";
import { printSession, usesScreen } from "../output/mode";

/** An input that is silent for this many milliseconds gets its screen before its first record. */
const PATIENCE = 400;

async function show(source: Viewed, options: ViewerOptions): Promise<void> {
  if (options.replay) source.player = new Player(options.speed);
  if (source.player) source.batches = source.player.play(source.batches, source.isExact);
  if (usesScreen(options))
    await (await import("../screens/view-screen")).viewScreen(source, options);
  else await printSession(source.batches, options);
}

/** Starts to read a file. `flush` reports its skipped lines. */
export async function openViewed(
  file: string | undefined,
  options: ViewerOptions,
  signal?: AbortSignal,
): Promise<{ source: Viewed; flush(): void }> {
  const { openInput, inputName } = await import("../input/open-input");
  const skips = (await import("../input/skip-reporter")).createSkipReporter(file);
  let hasRestarted = false;
  const opening = openInput({
    file,
    format: options.format,
    follow: options.follow,
    signal,
    onSkip(skip) {
      skips.onSkip(skip);
      // A live input never ends, so its skips cannot wait for that.
      if (options.follow && !usesScreen(options)) skips.flush();
    },
    onProgress(fraction) {
      source.progress = fraction;
      if (fraction === 1) source.onLoaded?.();
    },
    onRestart() {
      hasRestarted = true;
    },
  });
  async function* batches() {
    for await (const batch of (await opening).batches) {
      if (hasRestarted) yield RESTART;
      hasRestarted = false;
      yield batch;
    }
  }
  const source: Viewed = {
    name: basename(inputName(file)),
    batches: batches(),
    skipped: () => skips.count,
  };
  // A file that cannot be read should say so without a screen flashing up.
  await Promise.race([opening, Bun.sleep(PATIENCE)]);
  return { source, flush: skips.flush };
}

export async function viewFile(file: string | undefined, options: ViewerOptions): Promise<void> {
  const { source, flush } = await openViewed(file, options);
  await show(source, options).finally(flush);
}

export async function view(
  given: string | undefined,
  options: ViewerOptions & { last?: boolean },
): Promise<void> {
  const file = await chosenFile(given, options.last);
  if (file !== undefined || isPiped()) return viewFile(file, options);
  if (options.follow) throw new Failure("--follow needs a file, or --last.", 2);
  const { demoEvents } = await import("../input/demo");
  return show(
    { batches: [demoEvents()], isExact: true },
    { ...options, replay: options.replay || usesScreen(options) },
  );
}
