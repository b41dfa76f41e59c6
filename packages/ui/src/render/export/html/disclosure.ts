/** The lines of one row, as HTML, in each way that it can be drawn. */
export type Forms = { closed: readonly string[]; start: readonly string[]; full: readonly string[] };

const isSame = (one: readonly string[], other: readonly string[]): boolean => one.join() === other.join();

export function details(closed: string, opened: string, body: string, attributes = ""): string {
  const summary =
    closed === opened ? closed : `<span class="closed">${closed}</span><span class="opened">${opened}</span>`;
  return `<details${attributes}><summary>${summary}</summary>${body}</details>\n`;
}

/** A row that opens and closes by its first line. Where it starts out with an excerpt, that opens too. */
export function disclosure({ closed, start, full }: Forms): string {
  const startsOpen = !isSame(start, closed);
  if (!startsOpen && isSame(full, closed)) return closed.join("");
  const [header = "", ...shown] = startsOpen ? start : full;
  const whole = full.slice(1);
  const body = isSame(shown, whole)
    ? shown.join("")
    : `<div class="excerpt">${shown.join("")}</div>${details("show in full", "show less", whole.join(""), ' class="whole"')}`;
  return details(closed.join(""), header, body, startsOpen ? " open" : "");
}
