import { isPiped } from "#agent/internal";
import { createSessionState, netChanges, patchOf } from "#model";
import { renderChanges, rendererDiffs, resolveGlyphs, toAnsi } from "#render";
import { Failure } from "#system";
import { chosenFile } from "../input/chosen-file";
import { openInput } from "../input/open-input";
import { createSkipReporter } from "../input/skip-reporter";
import type { LookFlags } from "../options";
import { print } from "../output/stdout";

export type ChangesFlags = LookFlags & { format?: string; last?: boolean; turn?: number };

/** `toolglow changes`: drawn for a terminal, and otherwise a patch, byte for byte. */
export async function changes(given: string | undefined, flags: ChangesFlags): Promise<void> {
  const file = await chosenFile(given, flags.last);
  if (file === undefined && !isPiped())
    throw new Failure("Give a file or --last, or pipe a transcript in.", 2);
  const skips = createSkipReporter(file);
  const { batches } = await openInput({ file, format: flags.format, onSkip: skips.onSkip });
  const state = createSessionState();
  for await (const batch of batches) for (const event of batch) state.apply(event);
  skips.flush();
  const { turn, theme } = flags;
  if (!process.stdout.isTTY)
    return print(patchOf(netChanges(state, { turn, diffOf: rendererDiffs(undefined) })));
  const rows = renderChanges(state, {
    turn,
    theme,
    width: process.stdout.columns || 80,
    glyphs: resolveGlyphs(flags.glyphs),
  });
  await print(`${toAnsi(rows)}\n`);
}
