import { Code, defineToolAnimation } from "../kit";
import { asText, countLines, formatBytes, formatCount } from "./support";

export type WriteShape = { input: { filePath: string; content: string }; metadata: { diff?: string } };

const size = (content: unknown): string => formatBytes(Buffer.byteLength(asText(content)));

export const WriteTool = defineToolAnimation<WriteShape>({
  name: "write",
  color: "peach",
  icons: { nerd: ["\uf15b", "\uf0c7"], unicode: ["✎", "✐"], ascii: ["_", "w"] },
  motion: "type",
  cut: "middle",
  open: false,
  subject: (input) => input.filePath,
  activity: ({ input }) => (input.content === undefined ? "" : size(input.content)),
  summary: ({ input: { content } }) =>
    content === undefined ? "" : `${formatCount(countLines(asText(content)), "line")}, ${size(content)}`,
  body: (props) => <Code text={props.input.content} language={props.input.filePath} firstLine={1} />,
});
