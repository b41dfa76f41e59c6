import { mkdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installed } from "./installed";
import { Hosted } from "./pseudo-terminal";
import { transcriptFile } from "./transcript-file";
import type { Subject, Table } from "./types";
import type { Workshop } from "./workshop";

const SAVED = 5000;
const LIVE = 20;
const FOLDERS = 50;
const DAY = 86_400_000;
/** In seconds. */
const SETTLING = 35;
const WATCHED = 10;
const TABLE: Table = { time: "Milliseconds to the first rows" };

/** A home folder of Claude Code sessions. The newest is the workshop's own. */
const home = (workshop: Workshop): Promise<string> =>
  workshop.make("home", async (path) => {
    const old = await transcriptFile(workshop, 0.01);
    const live = await transcriptFile(workshop, 0.2);
    for (let index = 0; index < SAVED + LIVE; index++) {
      const cwd = index % FOLDERS === 19 ? workshop.folder : `/project-${index % FOLDERS}`;
      const folder = join(path, ".claude/projects", cwd.replace(/\W/g, "-"));
      const file = join(folder, `${index}.jsonl`);
      mkdirSync(folder, { recursive: true });
      writeFileSync(
        file,
        readFileSync(index < SAVED ? old : live, "utf8").replaceAll('"/project"', `"${cwd}"`),
      );
      if (index < SAVED) utimesSync(file, new Date(), new Date(Date.now() - 2 * DAY));
    }
  });

/** Linux counts a process's time in hundredths of a second. */
function cpuOf(pid: number): number {
  const [user, system] =
    readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]?.split(" ").slice(11) ?? [];
  return (Number(user) + Number(system)) * 10;
}

async function open(workshop: Workshop, word: string): Promise<{ hosted: Hosted; time: number }> {
  const command = [process.execPath, await installed(workshop, "dist/command.js"), word];
  const env = { HOME: await home(workshop) };
  const start = performance.now();
  const hosted = new Hosted(command, workshop.folder, env);
  await hosted.shows(word === "watch" ? "Go on with" : "suite-");
  return { hosted, time: performance.now() - start };
}

export const opening = (word: "watch" | "--last"): Subject => ({
  id: `open-${word.replace("--", "")}`,
  label: `\`${word}\``,
  table: TABLE,
  async measure(workshop) {
    const { hosted, time } = await open(workshop, word);
    await hosted[Symbol.asyncDispose]();
    return { time };
  },
});

export const idleWatch: Subject = {
  id: "watch-idle",
  label: "`watch`",
  table: { cpu: "CPU ms/s" },
  async measure(workshop) {
    if (process.platform !== "linux") return { cpu: Number.NaN };
    await using hosted = (await open(workshop, "watch")).hosted;
    await Bun.sleep(SETTLING * 1000);
    const before = cpuOf(hosted.child.pid);
    await Bun.sleep(WATCHED * 1000);
    return { cpu: (cpuOf(hosted.child.pid) - before) / WATCHED };
  },
};
