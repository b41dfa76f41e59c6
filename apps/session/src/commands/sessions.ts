import { formatBytes } from "#model";
import { Failure } from "#system";
import { oneLine } from "#text";
import { listSessions, searchedFolders } from "../input/saved";
import type { SavedSession } from "../input/saved/describe";
import type { ViewerOptions } from "../options";
import { jsonLine } from "../output/json-events";
import { usesScreen } from "../output/mode";
import { print } from "../output/stdout";
import { viewFile } from "./view";

const textLine = ({ modified, agent, bytes, title, file }: SavedSession): string =>
  `${[`${new Date(modified).toISOString().slice(0, 16)}Z`, agent, formatBytes(bytes), title, file].map(oneLine).join("\t")}\n`;

export async function sessions(options: ViewerOptions): Promise<void> {
  const saved = listSessions();
  const { value: newest } = await saved.next();
  if (!newest) throw new Failure(`No saved sessions. Looked in ${searchedFolders()}.`);
  if (usesScreen(options)) {
    const chosen = await (await import("../screens/picker")).pickSession(newest, saved, options);
    if (chosen) await viewFile(chosen.file, options);
    return;
  }
  const line = options.json ? jsonLine : textLine;
  await print(line(newest));
  for await (const session of saved) await print(line(session));
}
