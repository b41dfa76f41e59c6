import { join } from "node:path";
import { installed, launcherFor } from "./installed";
import { timeUntilShown } from "./pseudo-terminal";
import { transcriptFile } from "./transcript-file";
import type { Subject, Table } from "./types";
import { outputOf, type Workshop } from "./workshop";

const TIMES: Table = { title: "The command", columns: { time: "Milliseconds" } };
const LOADING: Table = {
  title: "Loading and search",
  columns: { entries: "Entries", load: "Load, ms", search: "Search, ms", memory: "Peak MB" },
};
const MODULES: Table = { title: "What is loaded", columns: { modules: "Modules", ui: "Of OpenTUI or Solid" } };

/** Long enough to fill a screen. */
export const SMALL = 0.2;

type CommandLine = (workshop: Workshop) => Promise<string[]>;

/** The built command, without the launcher, whose fixed cost would flatter every ratio. */
const built =
  (megabytes: number | undefined, ...words: string[]): CommandLine =>
  async (workshop) => [
    await installed(workshop, "dist/command.js"),
    ...words,
    ...(megabytes === undefined ? [] : [await transcriptFile(workshop, megabytes)]),
  ];

const toEnd = (id: string, label: string, commandLine: CommandLine): Subject => ({
  id,
  label,
  table: TIMES,
  async measure(workshop) {
    const command = [process.execPath, ...(await commandLine(workshop))];
    const start = performance.now();
    await outputOf(command, workshop.folder);
    return { time: performance.now() - start };
  },
});

/** A text that is never drawn has no time, and so meets no target. */
const toText = (id: string, label: string, text: string, commandLine: CommandLine): Subject => ({
  id,
  label,
  table: TIMES,
  async measure(workshop) {
    const command = [Bun.which("node") ?? process.execPath, ...(await commandLine(workshop))];
    return { time: (await timeUntilShown(command, text, workshop.folder)) ?? Number.NaN };
  },
});

const viewing =
  (megabytes: number): CommandLine =>
  async (workshop) => [await installed(workshop, "bin/toolglow.js"), await transcriptFile(workshop, megabytes)];

export const stats = (megabytes: number): Subject =>
  toEnd(`stats-${megabytes}`, `\`stats\`, ${megabytes} MB`, built(megabytes, "stats"));

export const plain = (megabytes: number): Subject =>
  toEnd(`plain-${megabytes}`, `\`--plain\`, ${megabytes} MB`, built(megabytes, "--plain"));

export const bareParse = (megabytes: number): Subject =>
  toEnd(`parse-${megabytes}`, `A bare \`JSON.parse\` of every line, ${megabytes} MB`, async (workshop) => [
    await workshop.compile("bare-parse.ts"),
    await transcriptFile(workshop, megabytes),
  ]);

export const firstRows = (megabytes: number): Subject =>
  toText(`rows-${megabytes}`, `Start to the first rows of ${megabytes} MB`, "suite-", viewing(megabytes));

export const firstProgress = (megabytes: number): Subject =>
  toText(`progress-${megabytes}`, `Start to the first progress of ${megabytes} MB`, "loading ", viewing(megabytes));

export const demoStart = toText("start-toolglow", "Start to first frame: toolglow", "quit", async (workshop) => [
  await installed(workshop, "bin/toolglow.js"),
]);

export const oneLineStart = toText(
  "start-one-line",
  "Start to first frame: a one-line app",
  "quit",
  async (workshop) => [await launcherFor(workshop, "one-line.tsx")],
);

export const loadAndSearch = (megabytes: number): Subject => ({
  id: `load-${megabytes}`,
  label: `${megabytes} MB`,
  table: LOADING,
  async measure(workshop) {
    const [program, file] = [await workshop.compile("load-and-search.ts"), await transcriptFile(workshop, megabytes)];
    return JSON.parse(await outputOf([process.execPath, "--conditions=browser", program, file], workshop.folder));
  },
});

export const modulesOf = (word: "--help" | "stats"): Subject => ({
  id: `modules-${word.replace("--", "")}`,
  label: `\`${word}\``,
  table: MODULES,
  async measure(workshop) {
    const command = await built(word === "stats" ? SMALL : undefined, word)(workshop);
    const preload = `--preload=${await workshop.compile("list-modules.ts")}`;
    await outputOf([process.execPath, preload, ...command], workshop.folder);
    const modules: string[] = await Bun.file(join(workshop.folder, "modules.json")).json();
    if (!modules.some((path) => path.includes("chunks"))) throw new Error("This Bun does not list its modules.");
    return { modules: modules.length, ui: modules.filter((path) => /@opentui|solid-js/.test(path)).length };
  },
});
