import { defineToolAnimation } from "../kit";
import { countListed, formatCount, listedPaths, PathTree, searchSubject } from "./support";

export type GlobShape = { input: { pattern: string; path?: string }; metadata: { count?: number } };

export const GlobTool = defineToolAnimation<GlobShape>({
  name: "glob",
  color: "mauve",
  icons: { nerd: ["\uf069", "\uf07c"], unicode: ["✶", "✷"], ascii: ["*", "."] },
  motion: "ripple",
  fold: true,
  open: false,
  subject: searchSubject,
  summary({ metadata, output }) {
    const count = countListed(metadata.count, output);
    if (count === undefined) return "";
    return count === 0 ? "no files" : formatCount(count, "file");
  },
  body: (props) => <PathTree paths={listedPaths(props.output ?? "")} />,
});
