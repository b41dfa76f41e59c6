/** What stands between the first opening and the last closing of a tag. */
export function insideTag(text: string, tag: string): string | undefined {
  const start = text.indexOf(`<${tag}>`);
  const end = start < 0 ? -1 : text.lastIndexOf(`</${tag}>`);
  return end > start ? text.slice(start + tag.length + 2, end) : undefined;
}

/** Drops the `<tag>` blocks at either end. One in the middle belongs to the text: a file may well mention the tag. */
export function withoutOuterBlocks(text: string, tag: string): string {
  const open = `<${tag}>`;
  const close = `</${tag}>`;
  let rest = text;
  while (rest.trimEnd().endsWith(close)) {
    const start = rest.lastIndexOf(open);
    if (start < 0 || (start > 0 && rest[start - 1] !== "\n")) break;
    rest = rest.slice(0, start).trimEnd();
  }
  while (rest.startsWith(open)) {
    const end = rest.indexOf(close);
    if (end < 0) break;
    rest = rest.slice(end + close.length).replace(/^\n+/, "");
  }
  return rest;
}
