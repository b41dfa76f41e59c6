import { asFields, asList, asNumber, asText, formatBytes, formatCount } from "#model";
import { defineToolAnimation } from "../authoring";

type FileShape = {
  input: { name?: string; url?: string; mime?: string };
  metadata: { bytes?: number; images?: unknown[] };
};

const ModelFile = defineToolAnimation<FileShape>({
  name: "model:file",
  label: "file",
  color: "teal",
  cut: "middle",
  subject: ({ name, url }) => name ?? url,
  summary({ input, metadata }) {
    // A picture's caption says as much.
    if (metadata.images) return "";
    const bytes = asNumber(metadata.bytes);
    const size = bytes === undefined ? "" : formatBytes(bytes);
    return [asText(input.mime), size].filter(Boolean).join(", ");
  },
  open: ({ input, metadata }) => (metadata.images ?? input.url) !== undefined,
  blocks: ({ input: { url, name } }) => [!!url && { type: "links", links: [{ url, title: name }] }],
});

const linksOf = (sources: unknown): { url: string; title: string }[] =>
  asList(sources)
    .map(asFields)
    .map(({ url, title }) => ({ url: asText(url), title: asText(title) }));

const ModelSources = defineToolAnimation<{ input: { sources: unknown[] } }>({
  name: "model:sources",
  label: "cites",
  color: "sapphire",
  subject: ({ sources }) => formatCount(linksOf(sources).length, "source"),
  blocks: ({ input }) => [{ type: "links", links: linksOf(input.sources) }],
});

/** How a model's `file` and `source` events are drawn. */
export const ATTACHMENTS = [ModelFile, ModelSources];
