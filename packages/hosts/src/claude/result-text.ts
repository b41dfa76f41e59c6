import type { Fields } from "#model";
import { contentText } from "#sources/live";
import { asFields, asList, asNumber, asText, isFields } from "#text";

function numberedLines(file: Fields): string {
  const first = asNumber(file.startLine) ?? 1;
  const content = asText(file.content).replace(/\n$/, "");
  const lines = content === "" ? [] : content.split("\n");
  return lines.map((line, index) => `${first + index}\t${line}`).join("\n");
}

function commandText({ stdout, stderr, persistedOutputPath }: Fields): string {
  const rest = persistedOutputPath && `[The whole output is in ${asText(persistedOutputPath)}]`;
  return [stdout, stderr, rest].filter(Boolean).join("\n");
}

const foundText = ({ content, filenames }: Fields): string =>
  asText(content) || asList(filenames).join("\n");

const searchText = ({ results }: Fields): string =>
  asList(results)
    .filter((result) => typeof result === "string")
    .join("\n");

const TEXTS = new Map<string, (details: Fields) => string>([
  ["Bash", commandText],
  ["PowerShell", commandText],
  ["Read", ({ file }) => numberedLines(asFields(file))],
  ["Glob", foundText],
  ["Grep", foundText],
  ["WebFetch", ({ result }) => asText(result)],
  ["WebSearch", searchText],
]);

/** A mod gets a tool's structured result without the text that the model read, so the text is put together from it. */
export function resultText(tool: string, output: unknown): string {
  if (!isFields(output)) return contentText(output);
  const text = TEXTS.get(tool);
  if (text) return text(output);
  return Array.isArray(output.content) ? contentText(output.content) : asText(output, 2);
}
