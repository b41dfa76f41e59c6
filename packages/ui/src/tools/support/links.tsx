import type { JSX } from "@opentui/solid";
import { oneLine } from "../../../../model/src/text/controls";
import { Lines } from "../../components/lines";
import { cutLine, type Line, lineWidth, muted, safeLink } from "../../text/line";
import { useLook } from "../../theme/look";

/** Titles as terminal links, each with the host that it really leads to. */
export function Links(props: { links: readonly { title: string; url: string }[] }): JSX.Element {
  const look = useLook();
  const lines = (width: number): Line[] =>
    props.links.map(({ title, url }) => {
      const address = URL.parse(url);
      const showsHost = title === "" && (!address || url.startsWith(`${address.origin}/`));
      const host = showsHost ? [] : [muted(`  ${oneLine(address?.host ?? url)}`)];
      const label: Line = [{ text: oneLine(title || url), color: "sapphire", underline: true, link: safeLink(url) }];
      const { ellipsis } = look.glyphs;
      return cutLine([...cutLine(label, Math.max(8, width - lineWidth(host)), ellipsis), ...host], width, ellipsis);
    });
  return <Lines lines={lines} />;
}
