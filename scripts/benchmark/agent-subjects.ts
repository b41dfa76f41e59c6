import { join } from "node:path";
import { installed } from "./installed";
import { Hosted, timeUntilShown } from "./pseudo-terminal";
import type { Subject, Table } from "./types";
import type { Workshop } from "./workshop";
import { profileFlags } from "./workshop";

const TURN: Table = {
  title: "An agent's turn",
  columns: { cpu: "CPU, ms", kilobytes: "KB written" },
};
const START: Table = {
  title: "An agent's start",
  columns: { time: "Milliseconds to the first frame" },
  isBrief: true,
};
const HOSTS = {
  toolglow: "`runAgent`",
  tui: "`@ai-sdk/tui`",
  none: "The SDK alone, with no screen",
};

const agentEntry = async (workshop: Workshop): Promise<string> =>
  Bun.resolveSync("toolglow/agent", await installed(workshop, "."));

export const agentTurn = (host: keyof typeof HOSTS): Subject => ({
  id: `turn-${host}`,
  label: HOSTS[host],
  table: TURN,
  async measure(workshop) {
    const program = [await workshop.compile("agent-turn.ts"), host, await agentEntry(workshop)];
    const flags = profileFlags(workshop, `turn-${host}`);
    await using hosted = new Hosted([process.execPath, ...flags, ...program], workshop.folder);
    await hosted.shows("Ready");
    const finished = hosted.shows("FINISHED");
    const before = hosted.bytes;
    for (const keys of ["Go", "\r"]) {
      await Bun.sleep(500);
      hosted.child.terminal?.write(keys);
    }
    await finished;
    const kilobytes = (hosted.bytes - before) / 1000;
    hosted.child.kill("SIGUSR2");
    await hosted.child.exited;
    return { ...(await Bun.file(join(workshop.folder, "turn.json")).json()), kilobytes };
  },
});

const start = (
  id: string,
  label: string,
  words: (workshop: Workshop) => Promise<string[]>,
): Subject => ({
  id,
  label,
  table: START,
  measure: async (workshop) => ({
    time: await timeUntilShown(
      [process.execPath, ...(await words(workshop))],
      "quit",
      workshop.folder,
    ),
  }),
});

export const agentStart = start("start-agent", "`runAgent`", async (workshop) => [
  await workshop.compile("agent-start.ts"),
  await agentEntry(workshop),
]);

export const bareStart = start("start-bare", "A one-line app", async (workshop) => [
  "--conditions=browser",
  await workshop.compile("one-line.tsx"),
]);
