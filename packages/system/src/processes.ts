import { readFileSync } from "node:fs";
import { errorCode } from "./system-cause";

/** The fields of a process's status, from its third on. Only Linux has them. */
function statusOf(pid: number): string[] | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    // The second field is the program's name, which may hold spaces.
    return stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  } catch {
    return undefined;
  }
}

/** When a process began, in the system's own ticks, which tells it from a later one with its id. Only Linux says. */
export const processStart = (pid: number): string | undefined => statusOf(pid)?.[19];

/** Whether the process that had this id and this start is still there. */
export function isRunning(pid: unknown, start: unknown): boolean {
  if (typeof pid !== "number" || !Number.isInteger(pid) || pid <= 0) return false;
  // One that has ended is still listed until its parent has been told.
  if (statusOf(pid)?.[0] === "Z") return false;
  const present = processStart(pid);
  if (present !== undefined && typeof start === "string") return present === start;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
