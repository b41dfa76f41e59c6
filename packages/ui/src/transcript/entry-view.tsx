import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import type { Call } from "../../../model/src/call";
import { formatCount } from "../../../model/src/format";
import type { Entry, Message, Notice } from "../../../model/src/session";
import { oneLine } from "../../../model/src/text/controls";
import { Lines } from "../components/lines";
import { progressOf } from "../registry/lookup";
import type { Registry } from "../registry/registry";
import { FramedCall } from "../registry/tool-call";
import { firstRows } from "../text/excerpt";
import { cutLine, type Line, muted, spaces, styled } from "../text/line";
import { markdownLines, proseLines } from "../text/markdown";
import { hang } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";
import { useLook } from "../theme/look";

/** A pasted file makes a long prompt, so prompts start cut to this many rows. */
export const PROMPT_ROWS = 12;

const NOTICE_LOOKS = {
  info: ["info", "textMuted"],
  warning: ["warning", "warning"],
  error: ["failed", "error"],
} as const;

function reasoningLines(text: string, open: boolean, width: number, glyphs: Glyphs): Line[] {
  const mark = [muted(`  ${glyphs.reasoning} `)];
  if (open) {
    const rows = markdownLines(text, width - 4, glyphs).map((row) => styled(row, { color: "textMuted", italic: true }));
    return hang(rows, mark, [spaces(4)]);
  }
  const opening = oneLine(text.slice(0, 1000)).replaceAll("**", "");
  const line: Line = [...mark, muted("thought "), { text: opening, color: "textMuted", italic: true, opacity: 0.8 }];
  return [cutLine(line, width, glyphs.ellipsis)];
}

function messageLines(
  entry: Message | Notice,
  text: string,
  open: boolean,
  width: number,
  glyphs: Glyphs,
): readonly Line[] {
  if (entry.kind === "notice") {
    const [mark, color] = NOTICE_LOOKS[entry.level];
    const rows = proseLines(text, width - 4).map((row) => styled(row, { color }));
    return hang(rows, [{ text: `  ${glyphs[mark]} `, color }], [spaces(4)]);
  }
  if (entry.role === "reasoning") return reasoningLines(text, open, width, glyphs);
  if (entry.role === "assistant") return hang(markdownLines(text, width - 2, glyphs), [spaces(2)], [spaces(2)]);
  const style = entry.isRewound ? ({ color: "textMuted", strikethrough: true } as const) : { bold: true };
  const rows = proseLines(entry.isRewound ? `${text.trimEnd()} (rewound)` : text, width - 2).map((row) =>
    styled(row, style),
  );
  const mark: Line = [{ text: `${glyphs.prompt} `, color: "accent", bold: true }];
  return hang(open ? rows : firstRows(rows, PROMPT_ROWS, glyphs), mark, [spaces(2)]);
}

export type EntryViewProps = {
  entry: Entry;
  /** Entries change in place. Reading this makes the reader run again when this one has. */
  track: () => void;
  open?: boolean;
  current?: boolean;
  registry?: Registry;
};

function CallView(props: EntryViewProps & { entry: Call }): JSX.Element {
  const call = (): Call => {
    props.track();
    return props.entry;
  };
  const progress = createMemo(() => progressOf(call()), undefined, { equals: Bun.deepEquals });
  return (
    <FramedCall
      tool={call().tool}
      name={call().name}
      state={call().state}
      permission={call().permission}
      progress={progress()}
      hasCalls={call().progress === undefined}
      open={props.open}
      current={props.current}
      registry={props.registry}
    />
  );
}

/** One entry of a session. `entry` must stay the same one. */
export function EntryView(props: EntryViewProps): JSX.Element {
  const { entry } = props;
  if (entry.kind === "call") return <CallView {...props} entry={entry} />;
  const look = useLook();
  const text = (): string => {
    props.track();
    return entry.text;
  };
  return <Lines lines={(width) => messageLines(entry, text(), props.open === true, width, look.glyphs)} />;
}

export function earlierCallsLine(count: number, glyphs: Glyphs): Line {
  return [muted(`${glyphs.ellipsis} ${formatCount(count, "earlier call")}`)];
}
