import { asNumber, asText, countLines, formatBytes, formatCount } from "#model";
import { defineToolAnimation, visibleText } from "../authoring";

export type ReadShape = {
  input: { filePath: string; offset?: number; limit?: number };
  metadata: { lines?: number; totalLines?: number; mime?: string; bytes?: number };
};

/** `  12→`, `12<tab>`, `00012| ` and `12: `: the agents' ways to number a line. */
const NUMBERED = /^ *(\d+)(?:→|\t|\| ?|: ?)/;

/** The file's own lines in a read's output, without the agent's numbers and remarks. */
function readText(output: string): { text: string; lines: number; first?: number } {
  const lines = output.split("\n");
  const start = lines.slice(0, 5).findIndex((line) => NUMBERED.test(line));
  const first = Number(NUMBERED.exec(lines[start] ?? "")?.[1]);
  const code: string[] = [];
  for (const line of start < 0 ? [] : lines.slice(start)) {
    const found = NUMBERED.exec(line);
    if (Number(found?.[1]) !== first + code.length) break;
    code.push(line.slice(found?.[0].length));
  }
  // A file's own lines can start with numbers too. Then they are not followed by a tag or a remark, but by more of it.
  const after = lines.slice(start + code.length);
  const isRemark =
    /^(?:<|\(|$)/.test(after.find((line) => line.trim() !== "") ?? "") && after.length <= 12;
  const isNumbered =
    code.length > 0 && isRemark && lines.slice(0, start).every((line) => /^(?:<|$)/.test(line));
  return isNumbered
    ? { text: code.join("\n"), lines: code.length, first }
    : { text: output, lines: countLines(output) };
}

function mediaName(path: string, mime: string): string | undefined {
  const kind = (/^(?:image\/(?!svg)|application\/(?=pdf))(\w+)/.exec(mime) ??
    /\.(png|jpe?g|gif|webp|pdf)$/i.exec(path))?.[1];
  return kind && (kind.toLowerCase() === "pdf" ? "PDF" : `${kind.toUpperCase()} image`);
}

export const ReadTool = defineToolAnimation<ReadShape>({
  name: "read",
  color: "teal",
  icons: { nerd: ["\uf15c", "\uf06e"], unicode: ["▤", "▥"], ascii: ["=", "E"] },
  motion: "seek",
  cut: "middle",
  fold: true,
  open: false,
  subject: (input) => input.filePath,
  activity: ({ output }) => (output ? `${formatCount(readText(output).lines, "line")} so far` : ""),
  summary({ input, metadata, output }) {
    const media = mediaName(asText(input.filePath), asText(metadata.mime));
    const bytes = asNumber(metadata.bytes);
    if (media) return bytes === undefined ? media : `${media}, ${formatBytes(bytes)}`;
    const read = readText(output);
    const lines = asNumber(metadata.lines) ?? read.lines;
    // Some agents do not pass on what they read, which is not the same as an empty file.
    if (lines === 0) return metadata.lines === 0 ? "empty" : "";
    const first = read.first ?? asNumber(input.offset) ?? 1;
    const total = asNumber(metadata.totalLines) ?? 0;
    if (first <= 1 && total <= lines) return formatCount(lines, "line");
    const last = first + lines - 1;
    return `${formatCount(lines, "line")}, ${first}–${last}${total > last ? ` of ${total}` : ""}`;
  },
  blocks({ input, output }) {
    const { text, first } = readText(visibleText(output));
    return [
      {
        type: "code",
        text,
        language: input.filePath,
        firstLine: first ?? asNumber(input.offset) ?? 1,
      },
    ];
  },
});
