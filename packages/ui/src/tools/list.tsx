import { defineToolAnimation } from "../kit";
import { asNumber, formatCount, listedPaths, PathTree } from "./support";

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
  summary: ({ metadata, output }) =>
    formatCount(asNumber(metadata.count) ?? listedPaths(output).length, "entry", "entries"),
  body: (props) => <PathTree paths={listedPaths(props.output ?? "")} />,
});
