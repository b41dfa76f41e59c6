import type { Renderable } from "@opentui/core";
import { type Accessor, createComputed, onCleanup } from "solid-js";
import { firstSpotlit } from "../render/motion/crowd";
import type { Live } from "../render/motion/live";

/** The calls that move by themselves, outside any list, in the order in which they began to. */
type Crowd = { members: Map<Renderable, NonNullable<Live["stands"]>>; calm?: Set<Renderable> };

const crowds = new WeakMap<object, Crowd>();

/** Gives a function that says whether a node is calm at present. */
export function joinCrowd(
  node: Renderable,
  spans: Accessor<readonly { live: Live }[]>,
): () => boolean {
  const crowd: Crowd = crowds.get(node.ctx) ?? { members: new Map() };
  crowds.set(node.ctx, crowd);
  const set = (stands?: Live["stands"]): void => {
    if (stands) crowd.members.set(node, stands);
    else crowd.members.delete(node);
    crowd.calm = undefined;
  };
  createComputed(() => set(spans().find(({ live }) => live.stands)?.live.stands));
  onCleanup(set);
  return () => {
    crowd.calm ??= new Set(
      [...crowd.members.keys()].slice(0, firstSpotlit([...crowd.members.values()])),
    );
    return crowd.calm.has(node);
  };
}
