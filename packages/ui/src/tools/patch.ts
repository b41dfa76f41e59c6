import { defineToolAnimation } from "../kit";
import { asFields, asList, asText, countChanges, formatCount, parseDiff } from "./support";

export type PatchShape = {
  input: { patchText: string; files?: { path: string; kind: "add" | "update" | "delete" }[] };
  metadata: { diff?: string };
};

/** The files that a patch changes, from its text or else from the list that some agents send in its place. */
function changedFiles(input: Partial<PatchShape["input"]>, metadata: PatchShape["metadata"]) {
  const parsed = parseDiff(asText(metadata.diff) || asText(input.patchText));
  const listed = asList(input.files).map(asFields);
  const paths = parsed.length > 0 ? parsed.map((file) => file.path) : listed.map((file) => asText(file.path));
  return { parsed, paths, kinds: listed.map((file) => asText(file.kind)) };
}

const DONE = new Map([
  ["add", "added"],
  ["update", "updated"],
  ["delete", "deleted"],
]);

export const PatchTool = defineToolAnimation<PatchShape>({
  name: "patch",
  color: "peach",
  icons: { nerd: ["\uf0c5", "\uf12e"], unicode: ["▚", "▞"], ascii: ["%", "&"] },
  motion: "ripple",
  cut: "middle",
  subject: (input, metadata) => changedFiles(input, metadata).paths.join(", "),
  diff: ({ input }) => input.patchText,
  summary({ input, metadata }) {
    const { parsed, paths, kinds } = changedFiles(input, metadata);
    const { added, removed } = countChanges(parsed);
    const changes = parsed.length > 0 ? parsed.map((file) => file.change) : kinds;
    const what =
      added + removed > 0
        ? `+${added} −${removed}`
        : [...new Set(changes)].flatMap((kind) => DONE.get(kind) ?? []).join(", ");
    return [what, paths.length > 1 ? formatCount(paths.length, "file") : ""].filter(Boolean).join(" in ");
  },
});
