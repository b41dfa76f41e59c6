/** What the foot of an agent's screen shows, and the most rows that each part of it may take. */
export type FootPlan = {
  /** The rows that the foot has, with a prompt. */
  height: number;
  /** Whether there are lines around the message box, and an empty row under a prompt. */
  isRoomy: boolean;
  hasStatus: boolean;
  /** For the queued messages and the note under them. */
  queueRows: number;
  boxRows: number;
  listRows: number;
};

const ROOMY_FROM = 16;

/** While the user is asked something, all else gives way to that. */
export function planFoot(height: number, isAsking: boolean): FootPlan {
  const isRoomy = height >= ROOMY_FROM;
  if (isAsking) {
    const hasStatus = height >= 12;
    const boxRows = isRoomy ? 3 : 1;
    return { height, isRoomy, hasStatus, queueRows: hasStatus ? 1 : 0, boxRows, listRows: 1 };
  }
  const share = Math.max(1, Math.floor(height * 0.4));
  return {
    height,
    isRoomy,
    hasStatus: true,
    queueRows: isRoomy ? 4 : 2,
    boxRows: Math.min(8, share),
    listRows: Math.min(6, share),
  };
}

/** The rows that are left for a prompt. On a tall screen, some of the transcript stays in view. */
export function promptRoom({ height, isRoomy }: FootPlan, taken: number): number {
  const left = height - taken - (isRoomy ? 1 : 0);
  return Math.min(left, Math.max(ROOMY_FROM, Math.floor(height * 0.6)));
}
