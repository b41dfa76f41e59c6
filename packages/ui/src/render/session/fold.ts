import type { Call } from "#model";
import { formatCount } from "#model";
import { groupBy } from "#text";
import type { Description } from "../call/describe";
import { labelColor } from "../call/marks";
import { DIMMED } from "../motion/curves";
import { flashing } from "../motion/landing";
import { cutRow, muted, type Row } from "../text/row";
import type { Glyphs } from "../theme/glyphs";
import { toolActedAs } from "./listing";

/** More subjects than a line has room for. */
const MOST_NAMED = 16;

const NOUNS = new Map([
  ["read", ["read", "reads"]],
  ["list", ["listing", "listings"]],
  ...["grep", "glob", "websearch"].map(
    (tool) => [tool, ["search", "searches"]] as [string, string[]],
  ),
]);

/** `✓ 5 reads, 2 searches • retry.ts, queue.ts, …` */
export function foldRow(
  calls: readonly Call[],
  isOpen: boolean,
  describe: (call: Call) => Description,
  width: number,
  glyphs: Glyphs,
  /** When it took in its last call, while that still shows. */
  grewAt?: number,
): Row {
  const groups = groupBy(
    calls,
    (call) => NOUNS.get(toolActedAs(call))?.[0] ?? describe(call).label,
  );
  const counts = [...groups].flatMap(([noun, group], index) => {
    const [first] = group as [Call];
    const text = formatCount(group.length, noun, NOUNS.get(toolActedAs(first))?.[1]);
    const color = labelColor(describe(first).look.color, "completed");
    const hasGrown = grewAt !== undefined && group.at(-1) === calls.at(-1);
    const live = hasGrown ? flashing(color, grewAt) : undefined;
    return [muted(index > 0 ? ", " : ""), { text, color, opacity: DIMMED + 0.2, live }];
  });
  const subjects = calls.slice(0, MOST_NAMED).map((call) => {
    const { subject, cut } = describe(call);
    return cut === "middle" ? subject.replace(/.*[\\/](?=.)/, "") : subject;
  });
  const named = isOpen ? "" : [...new Set(subjects)].filter(Boolean).join(", ");
  const line: Row = [
    muted(`${isOpen ? glyphs.opened : glyphs.closed} `),
    { text: `${glyphs.completed} `, color: "success" },
    ...counts,
    { text: named ? ` ${glyphs.bullet} ` : "", color: "border" },
    { text: named, opacity: DIMMED },
  ];
  return cutRow(line, width, glyphs.ellipsis);
}
