import { existsSync, readFileSync } from "node:fs";

const STATUS = "/proc/self/status";

/** In megabytes. On Linux, `maxRSS` starts at the parent's peak, so the kernel's own figure is used there. */
export function peakMemory(): number {
  const kilobytes = existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1]
    : undefined;
  return Number(kilobytes ?? process.resourceUsage().maxRSS) / 1024;
}

/** The megabytes of JavaScript values that are still in use. */
export function retainedMemory(): number {
  Bun.gc(true);
  return process.memoryUsage().heapUsed / 1024 / 1024;
}
