import { formatBytes } from "../../../../packages/model/src/format";
import { oneLine } from "../../../../packages/model/src/text/controls";
import { Failure } from "../failure";
import type { ViewOptions } from "../options";
import { jsonLine } from "../output/json";
import { usesScreen } from "../output/mode";
import { print } from "../output/stdout";
import { listSessions, type SavedSession, searchedFolders } from "../saved";
import { viewFile } from "./view";

const textLine = ({ modified, agent, bytes, title, file }: SavedSession): string =>
  `${[`${new Date(modified).toISOString().slice(0, 16)}Z`, agent, formatBytes(bytes), title, file].map(oneLine).join("\t")}\n`;

export async function sessions(options: ViewOptions): Promise<void> {
  const saved = listSessions();
  const { value: newest } = await saved.next();
  if (!newest) throw new Failure(`No saved sessions. Looked in ${searchedFolders()}.`);
  if (usesScreen(options)) {
    const chosen = await (await import("../screen/picker")).pickSession(newest, saved, options);
    if (chosen) await viewFile(chosen.file, options);
    return;
  }
  const line = options.json ? jsonLine : textLine;
  await print(line(newest));
  for await (const session of saved) await print(line(session));
}
