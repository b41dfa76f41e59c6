import { escapePattern } from "#text";

/** The text with each path under `folder` made relative to it. */
export function relativeTo(text: string, folder: string | undefined): string {
  const base = folder?.replace(/[\\/]+$/, "");
  if (!base || !text.includes(base)) return text;
  // Only a whole path counts: one that ends the same way, such as /backup/home/me, is another place.
  const start = `(?<![^\\s"'=(])${escapePattern(base)}`;
  return text
    .replace(new RegExp(`${start}[\\\\/](?=[^\\s"'\\\\/])`, "g"), "")
    .replace(new RegExp(`${start}(?=[\\\\/]?(?:$|[\\s"']))`, "g"), ".");
}
