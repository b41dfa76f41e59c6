import type { Call } from "../../../model/src/call";
import { formatCount } from "../../../model/src/format";
import { DIMMED } from "../motion/curves";
import type { Description } from "../registry/describe";
import { cutLine, type Line, muted } from "../text/line";
import type { Glyphs } from "../theme/glyphs";

/** More subjects than a line has room for. */
const MOST_NAMED = 16;

const NOUNS = new Map([
  ["read", ["read", "reads"]],
  ["list", ["listing", "listings"]],
  ...["grep", "glob", "websearch"].map((tool) => [tool, ["search", "searches"]] as [string, string[]]),
]);

/** `✓ 5 reads, 2 searches • retry.ts, queue.ts, …` */
export function foldLine(
  calls: readonly Call[],
  isOpen: boolean,
  describe: (call: Call) => Description,
  width: number,
  glyphs: Glyphs,
): Line {
  const groups = Map.groupBy(calls, (call) => NOUNS.get(call.tool)?.[0] ?? describe(call).label);
  const counts = [...groups].flatMap(([noun, group], index) => {
    const [first] = group as [Call];
    const text = formatCount(group.length, noun, NOUNS.get(first.tool)?.[1]);
    return [muted(index > 0 ? ", " : ""), { text, color: describe(first).look.color ?? "info", opacity: DIMMED + 0.2 }];
  });
  const subjects = calls.slice(0, MOST_NAMED).map((call) => {
    const { subject, cut } = describe(call);
    return cut === "middle" ? subject.replace(/.*[\\/](?=.)/, "") : subject;
  });
  const named = isOpen ? "" : [...new Set(subjects)].filter(Boolean).join(", ");
  const line: Line = [
    muted(`${isOpen ? glyphs.opened : glyphs.closed} `),
    { text: `${glyphs.completed} `, color: "success" },
    ...counts,
    { text: named ? ` ${glyphs.bullet} ` : "", color: "border" },
    { text: named, opacity: DIMMED },
  ];
  return cutLine(line, width, glyphs.ellipsis);
}
