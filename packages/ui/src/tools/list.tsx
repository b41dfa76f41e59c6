import { defineToolAnimation } from "../kit";
import { countListed, formatCount, listedPaths, PathTree } from "./support";

export type ListShape = { input: { path: string }; metadata: { count?: number } };

export const ListTool = defineToolAnimation<ListShape>({
  name: "list",
  color: "mauve",
  icons: { nerd: ["\uf07b", "\uf07c"], unicode: ["≡", "≣"], ascii: [":", ";"] },
  motion: "type",
  cut: "middle",
  fold: true,
  open: false,
  subject: (input) => input.path,
  summary({ metadata, output }) {
    const count = countListed(metadata.count, output);
    if (count === undefined) return "";
    return count === 0 ? "empty" : formatCount(count, "entry", "entries");
  },
  body: (props) => <PathTree paths={listedPaths(props.output ?? "")} />,
});
