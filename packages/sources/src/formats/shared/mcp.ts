import type { Fields } from "#model";
import { asFields, asText } from "#text";
import type { CallResult } from "./result";
import { asRecords, contentText } from "./values";

const structuredOf = (result: Fields): unknown =>
  result.structuredContent ?? result.structured_content ?? undefined;

/** The words of an MCP result. Its structured content stands in where it has none. */
export function mcpText(result: Fields): string {
  const text = contentText(result.content);
  return text.trim() ? text : asText(structuredOf(result), 2);
}

function imageOf(block: Fields): { mime: string; data: string }[] {
  const source = asFields(block.source ?? block);
  const mime = asText(source.mimeType ?? source.mediaType ?? source.media_type);
  const { data } = source;
  return mime.startsWith("image/") && typeof data === "string" ? [{ mime, data }] : [];
}

/** An outcome, with what its MCP result holds beside words: structured content and pictures. */
export function withMcpData(outcome: CallResult, result: Fields): CallResult {
  const structured = structuredOf(result);
  const images = asRecords(result.content).flatMap(imageOf);
  const filled = { ...outcome };
  if (structured !== undefined) filled.result = structured;
  if (images.length > 0) filled.metadata = { ...outcome.metadata, images };
  return filled;
}
