import { join, resolve } from "node:path";
import { findNode } from "../node-versions";
import { installed } from "./installed";
import { Hosted, timeUntilShown } from "./pseudo-terminal";
import type { Subject, Table } from "./types";
import type { Workshop } from "./workshop";
import { profileFlags } from "./workshop";

/** The version of Node that the turn is also measured on. */
export const NODE = 24;

const TURN: Table = { cpu: "CPU, ms", kilobytes: "KB written" };
const START: Table = { time: "Milliseconds to the first frame" };
const HOSTS = {
  toolglow: "`runAgent`",
  reduced: "`runAgent`, with reduced motion",
  tui: "`@ai-sdk/tui`",
  none: "The SDK alone, with no screen",
};

const agentEntry = async (workshop: Workshop): Promise<string> =>
  Bun.resolveSync("toolglow/agent", await installed(workshop, "."));

type Runtime = "bun" | "node";

async function runtimeFor(runtime: Runtime, workshop: Workshop, id: string): Promise<string[]> {
  if (runtime === "bun") return [process.execPath, ...profileFlags(workshop, id)];
  const { path, reason } = await findNode(NODE);
  if (path === undefined) throw new Error(reason);
  const { profile } = workshop.settings;
  return profile ? [path, "--cpu-prof", `--cpu-prof-dir=${resolve(profile)}`] : [path];
}

export const agentTurn = (host: keyof typeof HOSTS, runtime: Runtime): Subject => ({
  id: `turn-${runtime}-${host}`,
  label: HOSTS[host],
  table: TURN,
  async measure(workshop, ready) {
    const command = [
      ...(await runtimeFor(runtime, workshop, `turn-${host}`)),
      await workshop.compile("agent-turn.ts"),
      host,
      await agentEntry(workshop),
    ];
    await using hosted = new Hosted(command, workshop.folder);
    await hosted.shows("Ready");
    await ready();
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
    const figures = Bun.file(join(workshop.folder, `turn-${hosted.child.pid}.json`));
    return { ...(await figures.json()), kilobytes };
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
