import type { Recording, Scene } from "./scene";
import type { Subject, Table } from "./types";
import { countVisibleChanges } from "./visible-changes";
import { outputOf, profileFlags } from "./workshop";

const CONTENDERS = {
  toolglow: "toolglow",
  usual: "the usual pattern",
  ink: "Ink",
  "ink-toolglow": "Ink with `toolglow/render`",
  floor: "the floor",
  flood: "toolglow",
};
const CONDITIONS = {
  scrolled: "out of view",
  unfocused: "unfocused",
  remote: "over SSH",
  commands: "silent commands",
  discarded: "the output made but never dispatched",
};
const COSTS = {
  cpu: "CPU ms/s",
  bytes: "Bytes/s",
  changes: "Visible changes/s",
  memory: "Peak MB",
};

const MOTION: Table = { title: "Motion", columns: COSTS };
const SETTLED: Table = { title: "Motion, once settled", columns: COSTS };
const REST: Table = { title: "At rest", columns: { ...COSTS, frames: "Frames", timers: "Timers" } };
const FLOODED: Table = {
  title: "A flood of output",
  columns: {
    ...COSTS,
    seconds: "Seconds",
    frames: "Frames",
    keyMedian: "Key to frame, median ms",
    keySlow: "95th percentile",
    keySlowest: "Slowest",
    retained: "MB kept",
  },
};

/** A contender that shows a scene. */
export function showing(
  contender: keyof typeof CONTENDERS,
  scene: Omit<Scene, "seconds">,
): Subject {
  const { running, finished, condition, reply, settling } = scene;
  const id = [
    contender,
    running,
    finished,
    condition,
    reply?.kind,
    reply?.kilobytes,
    settling && "settled",
  ]
    .filter((part) => part !== undefined)
    .join("-");
  const shown = reply
    ? `a reply of ${reply.kilobytes} KB, ${reply.kind}`
    : `${running} running, ${finished.toLocaleString("en")} finished`;
  const calls = contender === "floor" ? "one cell" : shown;
  return {
    id,
    label: `${CONTENDERS[contender]}: ${calls}${condition ? `, ${CONDITIONS[condition]}` : ""}`,
    table:
      contender === "flood" ? FLOODED : scene.countsTimers ? REST : settling ? SETTLED : MOTION,
    async measure(workshop) {
      const { seconds } = workshop.settings;
      const flags = [
        // Solid is reactive only in its browser build.
        ...(contender.startsWith("ink") ? [] : ["--conditions=browser"]),
        ...profileFlags(workshop, id),
      ];
      const program = await workshop.compile(`${contender}.tsx`);
      const command = [
        process.execPath,
        ...flags,
        program,
        JSON.stringify({ ...scene, seconds } satisfies Scene),
      ];
      const recording: Recording = JSON.parse(await outputOf(command, workshop.folder));
      const { figures } = recording;
      return { ...figures, changes: countVisibleChanges(recording) / (figures.seconds ?? seconds) };
    },
  };
}

const MOUNTED: Table = {
  title: "Mounting",
  columns: { cpu: "CPU, ms", memory: "Peak MB" },
  isBrief: true,
};

export const mounting = (kind: "calls" | "texts"): Subject => ({
  id: `mount-${kind}`,
  label: kind === "calls" ? "1,000 `<ToolCall>`s" : "1,000 `<text>`s of the same rows",
  table: MOUNTED,
  async measure(workshop) {
    const flags = ["--conditions=browser", ...profileFlags(workshop, `mount-${kind}`)];
    const command = [process.execPath, ...flags, await workshop.compile("mount.tsx"), kind, "1000"];
    return JSON.parse(await outputOf(command, workshop.folder));
  },
});
