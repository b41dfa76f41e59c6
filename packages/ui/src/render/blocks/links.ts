import { asText, oneLine, safeLink } from "#text";
import type { Row } from "../text/row";
import { cutRow, muted, rowWidth } from "../text/row";
import type { BlockLayout } from "./types";

/** A title as a terminal link, with the host that it really leads to. */
export function linkRow(
  link: { url: string; title?: string },
  { width, glyphs: { ellipsis } }: BlockLayout,
): Row {
  const url = asText(link.url);
  const title = asText(link.title);
  if (url === "") return cutRow([{ text: oneLine(title) }], width, ellipsis);
  const address = URL.canParse(url) ? new URL(url) : undefined;
  const showsHost = title === "" && (!address || url.startsWith(`${address.origin}/`));
  const host = showsHost ? [] : [muted(`  ${oneLine(address?.host ?? url)}`)];
  const label: Row = [
    { text: oneLine(title || url), color: "sapphire", underline: true, link: safeLink(url) },
  ];
  return cutRow(
    [...cutRow(label, Math.max(8, width - rowWidth(host)), ellipsis), ...host],
    width,
    ellipsis,
  );
}
