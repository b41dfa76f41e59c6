import { setTimeout as sleep } from "node:timers/promises";
import treeKill from "tree-kill";
import { ProcessTree } from "./process-tree";
import { startWatchdog } from "./watchdog";
import { GRACE_MILLISECONDS, within } from "./within";

/** The process that a family starts from. */
export type Leader = {
  id: number;
  isRunning(): boolean;
  /** Closes its input, and settles when it has exited. */
  askToLeave(): Promise<unknown>;
};

/** A process and all that it starts, none of which may outlive this one. */
export type Family = {
  /** Looks for new members, so that they can be found even if the leader then crashes. */
  survey(): void;
  end(): Promise<void>;
};

/** On Linux and macOS. The leader has to lead a process group. */
export function groupFamily(leader: Leader): Family {
  const tree = new ProcessTree(leader.id);
  const releaseWatchdog = startWatchdog(leader.id);
  const kill = (): void => {
    tree.signal("SIGKILL");
    void releaseWatchdog();
  };
  process.on("exit", kill);

  async function end(): Promise<void> {
    tree.survey();
    await within(GRACE_MILLISECONDS, leader.askToLeave());
    for (const signal of ["SIGTERM", "SIGKILL"] as const) {
      tree.signal(signal);
      const deadline = performance.now() + GRACE_MILLISECONDS;
      while (tree.survey().length > 0 && performance.now() < deadline) await sleep(20);
    }
    process.off("exit", kill);
    await within(GRACE_MILLISECONDS, releaseWatchdog());
  }

  return { survey: () => void tree.survey(), end };
}

/**
 * On Windows, which has no groups and no gentle signal. It finds a tree only from a root that is alive, so the leader
 * is not asked to leave first. If this process dies, Windows ends the leader, which is in its job.
 */
export function treeFamily(leader: Leader): Family {
  async function end(): Promise<void> {
    // The id of a process that has ended may be another's by now.
    if (leader.isRunning()) await new Promise((resolve) => treeKill(leader.id, "SIGKILL", resolve));
    await within(GRACE_MILLISECONDS, leader.askToLeave());
  }

  return { survey() {}, end };
}
