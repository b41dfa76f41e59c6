import { asFields, asList, asText, formatCount } from "#model";
import { defineToolAnimation, visibleText } from "../authoring";

type Result = { title: string; url: string };

export type WebSearchShape = { input: { query: string }; metadata: { results?: Result[] } };

const resultsOf = (results: unknown): Result[] =>
  asList(results)
    .map(asFields)
    .map((result) => ({ title: asText(result.title), url: asText(result.url) }))
    .filter((result) => result.title || result.url);

export const WebSearchTool = defineToolAnimation<WebSearchShape>({
  name: "websearch",
  label: "search",
  color: "sapphire",
  icons: { nerd: ["\uf0ac", "\uf002"], unicode: ["◐", "◑"], ascii: ["(", ")"] },
  motion: "ping",
  landing: "sparks",
  fold: true,
  open: false,
  subject: (input) => input.query,
  summary({ metadata, output }) {
    if (metadata.results) return formatCount(resultsOf(metadata.results).length, "result");
    // With no list of results, the start of the answer is what tells a refusal from a find.
    return /\S.*/.exec(visibleText(output.slice(0, 1024)))?.[0];
  },
  blocks: ({ metadata, output }) => [
    { type: "links", links: resultsOf(metadata.results) },
    { type: "markdown", text: output, gap: true },
  ],
});
