import { findNode } from "../node-versions";
import { agentTurn, NODE } from "./agent-subjects";
import { atLeast, atMost, ratio } from "./targets";
import type { Case } from "./types";

const ours = agentTurn("toolglow", "bun");
const reduced = agentTurn("reduced", "bun");
const theirs = agentTurn("tui", "bun");
const oursOnNode = agentTurn("toolglow", "node");
const theirsOnNode = agentTurn("tui", "node");

export const AGENT_CASES: readonly Case[] = [
  {
    name: "turn",
    title: "A turn of 200 calls and a 20 KB reply, on Bun",
    schedule: "steady",
    subjects: [ours, reduced, theirs, agentTurn("none", "bun")],
    targets: [
      atLeast("Less CPU than `@ai-sdk/tui`", 2.5, "×", ratio(theirs, ours, "cpu")),
      atMost("Bytes against the same", 1, "×", ratio(ours, theirs, "kilobytes")),
      atMost("CPU against reduced motion", 1.2, "×", ratio(ours, reduced, "cpu")),
    ],
  },
  {
    name: "turn-node",
    title: `The same turn on Node ${NODE}`,
    schedule: "steady",
    subjects: [oursOnNode, theirsOnNode, agentTurn("none", "node")],
    targets: [
      atLeast("Less CPU than `@ai-sdk/tui`", 3, "×", ratio(theirsOnNode, oursOnNode, "cpu")),
    ],
    obstacle: async () => (await findNode(NODE)).reason,
  },
];
