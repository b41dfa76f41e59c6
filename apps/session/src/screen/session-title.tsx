import type { JSX } from "@opentui/solid";
import { createMemo, onCleanup } from "solid-js";
import { formatDuration, formatNumber } from "../../../../packages/model/src/format";
import type { Entry } from "../../../../packages/model/src/session";
import { isFinished } from "../../../../packages/model/src/state";
import { oneLine } from "../../../../packages/model/src/text/controls";
import type { Session } from "../../../../packages/ui/src";
import { phaseOf, TROUBLES } from "../../../../packages/ui/src/registry/phase";
import { type Line, muted, type Span } from "../../../../packages/ui/src/text/line";
import { useLook } from "../../../../packages/ui/src/theme/look";
import { TitleBar } from "./bars";

/** The session's title, and how it stands. */
export function SessionTitle(props: { session: Session; name?: string; status?: readonly Span[] }): JSX.Element {
  const look = useLook();
  const troubles = createMemo(() => {
    const byPhase = new Map(TROUBLES.map((phase) => [phase, new Set<Entry>()]));
    const stop = props.session.subscribe((changed, event) => {
      if (event.type !== "tool" && event.type !== "end") return;
      for (const entry of changed) {
        const phase = entry.kind === "call" && isFinished(entry.status) && phaseOf(entry.state);
        for (const [trouble, calls] of byPhase)
          if (trouble === phase) calls.add(entry);
          else calls.delete(entry);
      }
    });
    onCleanup(stop);
    return byPhase;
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
      ...[...troubles()].flatMap(([phase, calls]) =>
        count(calls.size, phase, phase === "failed" ? "error" : "warning"),
      ),
      ...(seconds > 0 ? [muted(seconds < 60 ? `${seconds}s` : formatDuration(seconds * 1000))] : []),
      ...(props.status ?? []),
    ].flatMap((part, index) => (index > 0 ? [muted(` ${look.glyphs.dot} `), part] : [part]));
  };
  const title = (): string => oneLine((props.session.state.title ?? props.name ?? "toolglow").slice(0, 1000));
  return <TitleBar left={[{ text: title(), bold: true }]} right={right()} />;
}
