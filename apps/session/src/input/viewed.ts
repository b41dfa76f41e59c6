import type { Feed } from "../output/feed";
import type { Player } from "./player";

/** A session to show, and how far its loading has come. */
export type Viewed = {
  name?: string;
  batches: Feed;
  player?: Player;
  /** From 0 to 1, for a file. */
  progress?: number;
  onLoaded?(): void;
  skipped?: () => number;
};
