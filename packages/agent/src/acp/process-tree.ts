import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** `started` tells a process from a later one that is given the same id. */
type Process = { id: number; parent: number; group: number; started: string };

function fromProc(): Process[] {
  return readdirSync("/proc").flatMap((name) => {
    if (!/^\d+$/.test(name)) return [];
    try {
      const status = readFileSync(`/proc/${name}/stat`, "latin1");
      const fields = status.slice(status.lastIndexOf(")") + 2).split(" ");
      if (fields[0] === "Z") return [];
      return {
        id: Number(name),
        parent: Number(fields[1]),
        group: Number(fields[2]),
        started: fields[19] ?? "",
      };
    } catch {
      return [];
    }
  });
}

function fromPs(): Process[] {
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=,ppid=,pgid=,state=,lstart="], {
    encoding: "latin1",
  });
  return (stdout ?? "").split("\n").flatMap((line) => {
    const [id, parent, group, state, ...started] = line.trim().split(/\s+/);
    if (!state || state.startsWith("Z")) return [];
    return {
      id: Number(id),
      parent: Number(parent),
      group: Number(group),
      started: started.join(" "),
    };
  });
}

function send(id: number, signal: NodeJS.Signals): void {
  try {
    process.kill(id, signal);
  } catch {
    // It has ended already.
  }
}

/** A group's leader and all that it started. Agents run commands in groups of their own, so one group is not enough. */
export class ProcessTree {
  readonly #leader: number;
  #known = new Map<number, string>();

  constructor(leader: number) {
    this.#leader = leader;
  }

  /** The living members. They are remembered, as a process whose parent dies can no longer be traced to it. */
  survey(): Process[] {
    const all = process.platform === "linux" ? fromProc() : fromPs();
    const members = new Set(
      all.filter(
        ({ id, group, started }) => group === this.#leader || this.#known.get(id) === started,
      ),
    );
    for (const member of members) {
      for (const other of all)
        if (other.parent === member.id || other.group === member.id) members.add(other);
    }
    this.#known = new Map([...members].map(({ id, started }) => [id, started]));
    return [...members];
  }

  signal(signal: NodeJS.Signals): void {
    const members = this.survey();
    // Signalling a whole group also reaches a process that was forked after the survey.
    const groups = new Set([
      this.#leader,
      ...members.filter(({ id, group }) => id === group).map(({ id }) => id),
    ]);
    for (const group of groups) send(-group, signal);
    for (const { id, group } of members) if (!groups.has(group)) send(id, signal);
  }
}
