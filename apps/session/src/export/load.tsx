import { createSession, type Session } from "../../../../packages/ui/src/transcript/session";
import { SessionTitle } from "../screen/session-title";
import type { Strip } from "./picture";
import type { Recording } from "./recording";
import { openStage, type Setting } from "./stage";

/** Reads a recording to its end, under the title bar that counts what happens in it. */
export async function load(recording: Recording, setting: Setting): Promise<{ session: Session; title: Strip }> {
  const session = createSession({ now: (): number => session.state.time?.end ?? 0 });
  await using stage = await openStage(() => <SessionTitle session={session} name={recording.name} />, setting, 1);
  for await (const batch of recording.batches) session.dispatch(batch);
  await stage.draw();
  return { session, title: stage.capture()[0] ?? [] };
}
