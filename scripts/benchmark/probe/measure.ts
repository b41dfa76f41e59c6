import { once } from "node:events";
import type { Recording, Scene } from "../scene";
import { peakMemory } from "./memory";
import type { Terminal } from "./terminal";

/** Lets the compiler and the collector finish what mounting gave them to do, in milliseconds. */
export const WARM_UP = 2000;

/** Starts a count, and returns the function that reads it. */
export type Counter = () => () => number;

/** Measures the process while `work` runs, prints the recording, and exits. */
export async function measure(
  terminal: Terminal,
  work: () => Promise<unknown>,
  counters: Readonly<Record<string, Counter>> = {},
): Promise<never> {
  const counts = Object.entries(counters).map(([name, start]) => [name, start()] as const);
  const written = terminal.record();
  const startTime = performance.now();
  const startCpu = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(startCpu);
  const seconds = (performance.now() - startTime) / 1000;
  const frames = [...written];
  const figures = {
    seconds,
    cpu: (user + system) / 1000 / seconds,
    bytes: frames.reduce((sum, frame) => sum + frame.length, 0) / seconds,
    memory: peakMemory(),
    ...Object.fromEntries(counts.map(([name, read]) => [name, read()])),
  };
  const recording: Recording = { figures, before: terminal.before, frames };
  // `Bun.write` repeats part of a text that does not fit in the pipe.
  await new Promise((done) => process.stdout.write(JSON.stringify(recording), done));
  process.exit(0);
}

/** Tells the benchmark that this contender has started up, and waits for those that run beside it. */
export async function waitForOthers(): Promise<void> {
  process.send?.("ready");
  await once(process, "message");
  process.disconnect?.();
}

/** Measures a screen that is left alone. */
export async function measureSteady(
  terminal: Terminal,
  { seconds, settling = WARM_UP / 1000 }: Scene,
  counters?: Readonly<Record<string, Counter>>,
): Promise<never> {
  Bun.gc(true);
  await waitForOthers();
  await Bun.sleep(settling * 1000);
  return measure(terminal, () => Bun.sleep(seconds * 1000), counters);
}
