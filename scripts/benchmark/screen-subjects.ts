import { CONDITIONS, type Recording, type Scene } from "./scene";
import type { Subject, Table } from "./types";
import { countVisibleChanges } from "./visible-changes";
import { outputOf, profileFlags } from "./workshop";

const CONTENDERS = {
  toolglow: "toolglow",
  usual: "Plain Solid",
  ink: "Plain Ink",
  "ink-transcript": "Ink with `<Transcript>`",
  "ink-render": "Ink with `renderCall`",
  "ink-calls": "Ink with `<ToolCall>`",
  floor: "The floor",
  flood: "toolglow",
};

const MOTION: Table = {
  cpu: "CPU ms/s",
  bytes: "Bytes/s",
  changes: "Visible changes/s",
  memory: "Peak MB",
};
const REST: Table = { ...MOTION, frames: "Frames", timers: "Timers" };
const FLOODED: Table = {
  ...MOTION,
  frames: "Frames",
  keyMedian: "Key to frame, median ms",
  keySlow: "95th percentile",
  keySlowest: "Slowest",
  retained: "MB kept",
};
const MOUNTED: Table = { cpu: "CPU, ms", memory: "Peak MB" };

type Shown = Omit<Scene, "seconds">;

function sceneText({ running, finished, reply, rate, condition, motion }: Shown): string {
  if (rate) return `one cell, ${rate} times a second`;
  if (reply) return `a reply of ${reply.kilobytes} KB, ${reply.kind}`;
  const parts = [
    running > 0 && `${running} running`,
    `${finished.toLocaleString("en")} finished`,
    condition && CONDITIONS[condition],
    motion && `${motion} motion`,
  ];
  return parts.filter(Boolean).join(", ");
}

function sceneId({ running, finished, condition, motion, reply, rate, settling }: Shown): string {
  const parts = [running, finished, condition, motion, reply?.kind, reply?.kilobytes, rate];
  return [...parts, settling && "settled"].filter((part) => part !== undefined).join("-");
}

/** A contender that shows a scene. */
export function showing(contender: keyof typeof CONTENDERS, scene: Shown): Subject {
  const id = `${contender}-${sceneId(scene)}`;
  const table = scene.countsTimers ? REST : MOTION;
  return {
    id,
    label: `${CONTENDERS[contender]}: ${sceneText(scene)}`,
    table: contender === "flood" ? FLOODED : table,
    async measure(workshop, ready) {
      const seconds = workshop.settings.seconds * (scene.stretch ?? 1);
      const command = [
        process.execPath,
        // Solid is reactive only in its browser build.
        ...(contender.startsWith("ink") ? [] : ["--conditions=browser"]),
        ...profileFlags(workshop, id),
        await workshop.compile(`${contender}.tsx`),
        JSON.stringify({ ...scene, seconds } satisfies Scene),
      ];
      const recording: Recording = JSON.parse(await outputOf(command, workshop.folder, ready));
      const { figures } = recording;
      return { ...figures, changes: countVisibleChanges(recording) / (figures.seconds ?? seconds) };
    },
  };
}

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

const FRAMED: Table = { frame: "A frame, median µs", first: "The first frame, ms" };

/** `createView` with no screen, under so many finished calls. */
export const viewFrames = (finished: number): Subject => ({
  id: `view-${finished}`,
  label: `5 running, ${finished.toLocaleString("en")} finished`,
  table: FRAMED,
  async measure(workshop) {
    const flags = profileFlags(workshop, `view-${finished}`);
    const program = await workshop.compile("view-frames.ts");
    const command = [process.execPath, ...flags, program, `${finished}`];
    return JSON.parse(await outputOf(command, workshop.folder));
  },
});
