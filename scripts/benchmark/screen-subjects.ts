import { resolve } from "node:path";
import type { ExportSource, Scene } from "./scene";
import type { Subject, Table } from "./types";
import { countVisibleChanges } from "./visible-changes";
import { outputOf } from "./workshop";

const CONTENDERS = {
  toolglow: "toolglow",
  usual: "the usual pattern",
  ink: "Ink",
  floor: "the floor",
  flood: "toolglow",
};
const CONDITIONS = { scrolled: "out of view", unfocused: "unfocused", remote: "over SSH" };
const COSTS = { cpu: "CPU ms/s", bytes: "Bytes/s", changes: "Visible changes/s", memory: "Peak MB" };

const MOTION: Table = { title: "Motion", columns: COSTS };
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
export function showing(contender: keyof typeof CONTENDERS, scene: Omit<Scene, "seconds">): Subject {
  const { running, finished, condition } = scene;
  const id = [contender, running, finished, condition].filter((part) => part !== undefined).join("-");
  const calls = contender === "floor" ? "one cell" : `${running} running, ${finished.toLocaleString("en")} finished`;
  return {
    id,
    label: `${CONTENDERS[contender]}: ${calls}${condition ? `, ${CONDITIONS[condition]}` : ""}`,
    table: contender === "flood" ? FLOODED : scene.countsTimers ? REST : MOTION,
    async measure(workshop) {
      const { seconds, profile } = workshop.settings;
      const flags = [
        // Solid is reactive only in its browser build.
        ...(contender === "ink" ? [] : ["--conditions=browser"]),
        ...(profile ? ["--cpu-prof-md", `--cpu-prof-dir=${resolve(profile)}`, `--cpu-prof-name=${id}.md`] : []),
      ];
      const program = await workshop.compile(`${contender}.tsx`);
      const command = [process.execPath, ...flags, program, JSON.stringify({ ...scene, seconds } satisfies Scene)];
      const recording: ExportSource = JSON.parse(await outputOf(command, workshop.folder));
      const { figures } = recording;
      return { ...figures, changes: countVisibleChanges(recording) / (figures.seconds ?? seconds) };
    },
  };
}
