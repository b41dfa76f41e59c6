import {
  asFields,
  asList,
  asText,
  countChanges,
  formatCount,
  formatNumber,
  parseDiff,
} from "#model";
import { defineToolAnimation } from "../authoring";

export type PatchShape = {
  input: { patchText: string; files?: { path: string; kind: "add" | "update" | "delete" }[] };
  metadata: { diff?: string };
};

type Patch = { input: Partial<PatchShape["input"]>; metadata: PatchShape["metadata"] };

const textOf = ({ input, metadata }: Patch): string =>
  asText(metadata.diff) || asText(input.patchText);

/** The files that a patch changes, from its text or else from the list that some agents send in its place. */
function changedFiles(patch: Patch): { path: string; kind: string }[] {
  const parsed = parseDiff(textOf(patch));
  if (parsed.length > 0) return parsed.map((file) => ({ path: file.path, kind: file.change }));
  return asList(patch.input.files)
    .map(asFields)
    .map((file) => ({ path: asText(file.path), kind: asText(file.kind) }));
}

const DONE = { add: "added", update: "updated", delete: "deleted" };

/** `updated` for one file, and `2 updated, 1 deleted` for more. */
function kindsDone(files: readonly { kind: string }[]): string {
  const parts = Object.entries(DONE).flatMap(([kind, word]) => {
    const count = files.filter((file) => file.kind === kind).length;
    if (count === 0) return [];
    return files.length === 1 ? word : `${formatNumber(count)} ${word}`;
  });
  return parts.join(", ");
}

export const PatchTool = defineToolAnimation<PatchShape>({
  name: "patch",
  color: "peach",
  icons: { nerd: ["\uf0c5", "\uf12e"], unicode: ["▚", "▞"], ascii: ["%", "&"] },
  motion: "stream",
  landing: "change",
  cut: "middle",
  subject: (input, metadata) =>
    changedFiles({ input, metadata })
      .map((file) => file.path)
      .join(", "),
  diff: ({ input }) => input.patchText,
  summary(state) {
    const files = changedFiles(state);
    const { added, removed } = countChanges(parseDiff(textOf(state)));
    if (added + removed === 0) return kindsDone(files);
    const where = files.length > 1 ? ` in ${formatCount(files.length, "file")}` : "";
    return `+${formatNumber(added)} −${formatNumber(removed)}${where}`;
  },
  open: (state) => state.status !== "pending" && textOf(state) !== "",
  blocks: (state) => [
    textOf(state)
      ? { type: "diff", diff: textOf(state) }
      : { type: "table", rows: changedFiles(state).map(({ kind, path }) => [kind, path]) },
  ],
});
