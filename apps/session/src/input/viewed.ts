import type { Feed } from "../output/feed";
import type { Player } from "./player";

/** A session to show, and how far its loading has come. */
export type Viewed = {
  name?: string;
  batches: Feed;
  player?: Player;
  /** A replay holds no stage of a call for longer than it really took. */
  isExact?: boolean;
  /** From 0 to 1, for a file. */
  progress?: number;
  onLoaded?(): void;
  skipped?: () => number;
};
