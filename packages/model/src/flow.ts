/** How fast the model's text has been coming. It rises with each piece, and ebbs between them. */
export type Flow = {
  /** The time that it was taken at. */
  readonly at: number;
  /** From 0 for nothing to 1 for a flood. */
  readonly level: number;
  /** The level, summed over every millisecond so far. It never jumps, so motion can go by it. */
  readonly total: number;
};

/** In this many milliseconds, the level ebbs to about a third. */
const EBB_TIME = 900;
/** This many characters at once raise the level two thirds of the way to 1. */
const FLOOD = 160;

/** The flow at a later time, where nothing has come since. */
export function flowAt(flow: Flow | undefined, at: number): Flow {
  if (!flow) return { at, level: 0, total: 0 };
  if (at <= flow.at) return flow;
  const level = flow.level * Math.exp((flow.at - at) / EBB_TIME);
  return { at, level, total: flow.total + (flow.level - level) * EBB_TIME };
}

/** The flow once a piece of this many characters has come. */
export function withPiece(flow: Flow | undefined, at: number, size: number): Flow {
  const before = flowAt(flow, at);
  const level = 1 - (1 - before.level) * Math.exp(-size / FLOOD);
  return { at: before.at, level, total: before.total };
}
