import { expect, test } from "bun:test";
import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createSignal } from "solid-js";
import {
  defineToolAnimation,
  getSpinner,
  getSpinnerNames,
  registerSpinner,
  TOOL_SPINNER_MAP,
  ToolRegistry,
} from "#ui";
import { createStage } from "../../../packages/ui/src/testing/stage";
import { sampleOf } from "../src/screens/gallery/samples";
import { Cycle } from "../src/screens/preview/cycle";
import { recordRegistrations } from "../src/screens/preview/registrations";
import { Replay } from "../src/screens/preview/replay";
import { launchInTerminal } from "./support/launched";
import { scratchFolders } from "./support/scratch";

const APP = [process.execPath, join(import.meta.dir, "../src/dev.ts")];
const SLOW = 120_000;
const scratch = scratchFolders();

const renderer = (
  name: string,
): string => `import { defineToolAnimation, ToolRegistry } from "toolglow";
import { word } from "./words/word";
ToolRegistry.register(defineToolAnimation({ name: "${name}", summary: () => word, example: { input: { to: "Oslo" } } }));
`;

test(
  "it shows a file's renderers, follows every kind of save, and recovers from mistakes",
  async () => {
    const { folder, write, path } = scratch();
    write("words/word.ts", 'export const word = "arrived";');
    write("ship.tsx", renderer("ship"));
    using app = launchInTerminal([...APP, "dev", "ship.tsx"], folder);
    await app.shows("ship   Oslo • arrived");
    for (const title of ["landing", "pending", "running", "completed", "error", "cycling"])
      await app.shows(`${title} ─`);

    write("words/word.ts", 'export const word = "moored";');
    await app.shows("Oslo • moored");

    for (const name of ["ferry", "barge"]) {
      renameSync(write(".ship.tmp", renderer(name)), path("ship.tsx"));
      await app.shows(`✓ ${name}  Oslo`);
    }
    expect(app.screen.getText()).not.toContain("ferry");

    write("ship.tsx", `${renderer("barge")}const broken = ;\n`);
    await app.shows("ship.tsx:4");

    write("ship.tsx", 'import "./later";');
    await app.shows('Cannot find "./later"');
    write(
      "later.ts",
      'import { registerSpinner } from "toolglow";\nregisterSpinner({ name: "oars", frames: ["<", ">"], interval: 160 });',
    );
    await app.shows("A spinner of 2 frames");

    rmSync(path("ship.tsx"));
    await app.shows("No such file");
    write("ship.tsx", "export {};");
    await app.shows("registers no renderer");

    write("ship.tsx", 'setTimeout(() => { throw new Error("aground"); }, 300);');
    await app.shows("It failed while running: aground");

    write("ship.tsx", renderer("yacht"));
    await app.shows("✓ yacht  Oslo • moored");
    app.type("q");
    expect(await app.process.exited).toBe(0);
  },
  SLOW,
);

test(
  "a file that is not there is said at once",
  async () => {
    const child = Bun.spawn([...APP, "dev", "nothing.tsx"], {
      cwd: scratch().folder,
      stdin: "ignore",
      stderr: "pipe",
    });
    expect(await child.stderr.text()).toContain("nothing.tsx: No such file");
    expect(await child.exited).toBe(1);
  },
  SLOW,
);

test("what a load registered is undone, also where it fails half way", async () => {
  const snapshot = () => [
    ToolRegistry.names(),
    ToolRegistry.find("bash"),
    getSpinner("dots"),
    getSpinnerNames(),
    { ...TOOL_SPINNER_MAP },
  ];
  const before = snapshot();
  const load = async (): Promise<void> => {
    ToolRegistry.register(defineToolAnimation({ name: "bash" }));
    registerSpinner({ name: "dots", frames: ["."], interval: 80 });
    registerSpinner({ name: "oars", frames: ["<"], interval: 80 });
    TOOL_SPINNER_MAP.ship = { spinner: "dots" };
  };
  const { renderers, spinners, undo } = await recordRegistrations(load);
  expect([renderers.map(({ name }) => name), spinners]).toEqual([
    ["bash", "ship"],
    ["dots", "oars"],
  ]);
  undo();
  expect(snapshot()).toEqual(before);

  await expect(
    recordRegistrations(() => load().then(() => Promise.reject(new Error("late")))),
  ).rejects.toThrow("late");
  expect(snapshot()).toEqual(before);
});

test("the cycle ends well and badly in turn, and never gives back a row", async () => {
  await using stage = await createStage();
  const frames = [await stage.show(() => <Cycle calls={sampleOf("bash").calls} />)];
  for (let step = 0; step < 7; step++) frames.push(await stage.advance(1200));
  const ends = frames.map(({ lines }) => /pending|0\.0s|exit \d/.exec(lines[0] ?? "")?.[0]);
  expect(ends).toEqual([
    "pending",
    "0.0s",
    "exit 0",
    "exit 0",
    "pending",
    "0.0s",
    "exit 1",
    "exit 1",
  ]);
  expect(frames.map(({ lines }) => lines.length)).toEqual([1, 3, 3, 3, 3, 3, 3, 3]);
});

test("a landing is replayed for each take, in slow motion too", async () => {
  await using stage = await createStage();
  const [take, setTake] = createSignal({ slowness: 1 });
  async function litTime(): Promise<number> {
    let time = 0;
    while ((await stage.advance(100)).spans.some(({ bg }) => bg !== "#1e1e2e")) time += 100;
    return time;
  }
  await stage.show(() => <Replay calls={sampleOf("write").calls} take={take()} />);
  const usual = await litTime();
  await stage.act(() => setTake({ slowness: 6 }));
  const slow = await litTime();
  expect(usual).toBeWithin(300, 600);
  expect(slow).toBeWithin(2400, 3300);
  await stage.advance(1000);
  expect(stage.timers()).toEqual([]);
});
