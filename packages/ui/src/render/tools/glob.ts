import { asText, formatCount } from "#model";
import { defineToolAnimation } from "../authoring";
import { countListed, listedSoFar, listingBlocks } from "./list";

export type GlobShape = { input: { pattern: string; path?: string }; metadata: { count?: number } };

export const GlobTool = defineToolAnimation<GlobShape>({
  name: "glob",
  color: "mauve",
  icons: { nerd: ["\uf069", "\uf07c"], unicode: ["✶", "✷"], ascii: ["*", "."] },
  motion: "seek",
  landing: "sparks",
  fold: true,
  open: false,
  subject: ({ pattern, path }) => [asText(pattern), asText(path)].filter(Boolean).join(" in "),
  summary({ metadata, output }) {
    const count = countListed(metadata.count, output);
    if (count === undefined) return "";
    return count === 0 ? "no files" : formatCount(count, "file");
  },
  activity: listedSoFar,
  blocks: listingBlocks,
});
