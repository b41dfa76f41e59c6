export type DiffLine = {
  /** `gap` stands between two hunks. */
  kind: "context" | "add" | "remove" | "gap";
  text: string;
  /** Line numbers, where the diff gives them. */
  before?: number;
  after?: number;
  /** How the line ends, where that is not with a line feed alone. */
  ending?: "\r\n" | "";
};

export type DiffFile = {
  path: string;
  change: "add" | "update" | "delete";
  movedTo?: string;
  /** What has changed that no line shows, such as the file's mode. */
  note?: string;
  lines: DiffLine[];
};
