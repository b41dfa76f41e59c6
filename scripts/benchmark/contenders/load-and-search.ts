import { createSession } from "#ui";
import { openInput } from "../../../apps/session/src/input/open-input";
import { searchSession } from "../../../packages/ui/src/screen/find";
import { peakMemory } from "../probe/memory";

const session = createSession();
const start = performance.now();
await session.consume((await openInput({ file: process.argv[2] })).batches);
const loaded = performance.now();
// Few entries hold this, so nearly all text is read.
const found = searchSession(session.state, 'step 7",');
const search = performance.now() - loaded;
if (found.length === 0) throw new Error("The search found nothing.");
console.log(
  JSON.stringify({
    entries: session.state.entries.length,
    load: loaded - start,
    search,
    memory: peakMemory(),
  }),
);
