import type { JSX } from "@opentui/solid";
import { createMemo, onCleanup, untrack } from "solid-js";
import { isWrapper } from "../../../../packages/model/src/call";
import { formatDuration, formatNumber } from "../../../../packages/model/src/format";
import { outcomeOf, TROUBLES } from "../../../../packages/model/src/outcome";
import type { Entry } from "../../../../packages/model/src/session";
import { isFinished } from "../../../../packages/model/src/state";
import { oneLine } from "../../../../packages/model/src/text/controls";
import type { Session } from "../../../../packages/ui/src";
import { type Line, muted, type Span } from "../../../../packages/ui/src/text/line";
import { useLook } from "../../../../packages/ui/src/theme/look";
import { TitleBar } from "./bars";

/** The session's title, and how it stands. */
export function SessionTitle(props: { session: Session; name?: string; status?: readonly Span[] }): JSX.Element {
  const look = useLook();
  const troubles = createMemo(() => {
    const byOutcome = new Map(TROUBLES.map((outcome) => [outcome, new Set<Entry>()]));
    const review = (entries: readonly Entry[]): void => {
      for (const entry of entries) {
        const outcome = entry.kind === "call" && isFinished(entry.status) && !isWrapper(entry) && outcomeOf(entry);
        for (const [trouble, calls] of byOutcome)
          if (trouble === outcome) calls.add(entry);
          else calls.delete(entry);
      }
    };
    const { session } = props;
    review(untrack(() => session.state.entries));
    onCleanup(session.subscribe((changed, { type }) => (type === "tool" || type === "end") && review(changed)));
    return byOutcome;
  });

  const right = (): Line => {
    const { agent, open, time } = props.session.state;
    const waiting = open
      .values()
      .filter((call) => call.permission)
      .toArray().length;
    const count = (number: number, word: string, color: Span["color"]): Span[] =>
      number > 0 ? [{ text: `${formatNumber(number)} ${word}`, color }] : [];
    const seconds = time ? Math.floor((time.end - time.start) / 1000) : 0;
    return [
      ...(agent ? [muted(oneLine(agent).slice(0, 40))] : []),
      ...count(open.size - waiting, "running", "primary"),
      ...count(waiting, "waiting", "warning"),
      ...[...troubles()].flatMap(([outcome, calls]) =>
        count(
          calls.size,
          outcome === "warning" && calls.size > 1 ? "warnings" : outcome,
          outcome === "failed" ? "error" : "warning",
        ),
      ),
      ...(seconds > 0 ? [muted(seconds < 60 ? `${seconds}s` : formatDuration(seconds * 1000))] : []),
      ...(props.status ?? []),
    ].flatMap((part, index) => (index > 0 ? [muted(` ${look.glyphs.dot} `), part] : [part]));
  };
  const title = (): string => oneLine((props.session.state.title ?? props.name ?? "toolglow").slice(0, 1000));
  return <TitleBar left={[{ text: title(), bold: true }]} right={right()} />;
}
