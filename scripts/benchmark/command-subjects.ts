import { join } from "node:path";
import { installed, launcherFor } from "./installed";
import { Hosted, timeUntilShown } from "./pseudo-terminal";
import { type Size, sizeId, sizeText, transcriptFile } from "./transcript-file";
import type { Subject, Table } from "./types";
import { ENVIRONMENT, outputOf, profileFlags, type Workshop } from "./workshop";

const TIMES: Table = { time: "Milliseconds" };
const RUNS: Table = { time: "Milliseconds", cpu: "CPU, ms" };
const LOADING: Table = {
  entries: "Entries",
  load: "Load, ms",
  search: "Search, ms",
  memory: "Peak MB",
};
const MODULES: Table = { modules: "Modules", ui: "Of OpenTUI or Solid" };

/** Long enough to fill a screen. */
export const SMALL = 0.2;

type CommandLine = (workshop: Workshop) => Promise<string[]>;

/** The built command, without the launcher, whose fixed cost would flatter every ratio. */
const built =
  (megabytes: Size | undefined, ...words: string[]): CommandLine =>
  async (workshop) => [
    await installed(workshop, "dist/command.js"),
    ...words,
    ...(megabytes === undefined ? [] : [await transcriptFile(workshop, megabytes)]),
  ];

const toEnd = (
  id: string,
  label: string,
  commandLine: CommandLine,
  needsTerminal = false,
): Subject => ({
  id,
  label,
  table: RUNS,
  async measure(workshop) {
    const command = [
      process.execPath,
      ...profileFlags(workshop, id),
      ...(await commandLine(workshop)),
    ];
    const start = performance.now();
    await using hosted = needsTerminal ? new Hosted(command, workshop.folder) : undefined;
    const child =
      hosted?.child ??
      Bun.spawn(command, {
        cwd: workshop.folder,
        env: ENVIRONMENT,
        stdout: "ignore",
        stderr: "ignore",
      });
    if ((await child.exited) !== 0)
      throw new Error(`${command.join(" ")} ended with status ${child.exitCode}.`);
    return {
      time: performance.now() - start,
      cpu: Number(child.resourceUsage()?.cpuTime.total) / 1000,
    };
  },
});

const toText = (id: string, label: string, text: string, commandLine: CommandLine): Subject => ({
  id,
  label,
  table: TIMES,
  async measure(workshop) {
    const command = [Bun.which("node") ?? process.execPath, ...(await commandLine(workshop))];
    return { time: await timeUntilShown(command, text, workshop.folder) };
  },
});

const viewing =
  (megabytes: number): CommandLine =>
  async (workshop) => [
    await installed(workshop, "bin/toolglow.js"),
    await transcriptFile(workshop, megabytes),
  ];

const run =
  (name: string, label: string, words: string[]) =>
  (size: Size): Subject =>
    toEnd(
      `${name}-${sizeId(size)}`,
      `${label}, ${sizeText(size)}`,
      built(size, ...words),
      name === "inline",
    );

export const stats = run("stats", "`stats`", ["stats"]);
export const plain = run("plain", "`--plain`", ["--plain"]);
export const inline = run("inline", "`--inline`", ["--inline"]);
export const page = run("page", "`export` to HTML", ["export", "-o", "out.html"]);
export const markdown = run("markdown", "`export` to Markdown", ["export", "-o", "out.md"]);

export const bareParse = (size: Size): Subject =>
  toEnd(
    `parse-${sizeId(size)}`,
    `A bare \`JSON.parse\` of every line, ${sizeText(size)}`,
    async (workshop) => [
      await workshop.compile("bare-parse.ts"),
      await transcriptFile(workshop, size),
    ],
  );

export const firstRows = (megabytes: number): Subject =>
  toText(
    `rows-${megabytes}`,
    `Start to the first rows of ${megabytes} MB`,
    "suite-",
    viewing(megabytes),
  );

export const firstProgress = (megabytes: number): Subject =>
  toText(
    `progress-${megabytes}`,
    `Start to the first progress of ${megabytes} MB`,
    "loading ",
    viewing(megabytes),
  );

export const demoStart = toText(
  "start-toolglow",
  "Start to first frame: toolglow",
  "quit",
  async (workshop) => [await installed(workshop, "bin/toolglow.js")],
);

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
    const program = await workshop.compile("load-and-search.ts");
    const file = await transcriptFile(workshop, megabytes);
    return JSON.parse(
      await outputOf([process.execPath, "--conditions=browser", program, file], workshop.folder),
    );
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
    if (!modules.some((path) => path.includes("chunks")))
      throw new Error("This Bun does not list its modules.");
    return {
      modules: modules.length,
      ui: modules.filter((path) => /@opentui|solid-js/.test(path)).length,
    };
  },
});
